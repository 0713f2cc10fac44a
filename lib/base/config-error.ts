/** A mistake in the user's set-up: settings, options, a tsconfig or a package.json. It stops the run. */
export class ConfigError extends Error {
  /** `reason` is the message without keel's name, for use inside another message. */
  constructor(readonly reason: string) {
    super(`keel: ${reason}`);
    this.name = "ConfigError";
    // ESLint prints an error's stack, and keel's call frames would only bury the cause.
    this.stack = this.message;
  }
}

/** Returns undefined if `read` throws a ConfigError. Use it for optional reads, which must not stop the run. */
export function unlessMisconfigured<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ConfigError) return undefined;
    throw error;
  }
}
