/** Keeps a promise that is awaited only after other work from causing an unhandled rejection in the meantime. */
export function awaitedLater<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => undefined);
  return promise;
}
