const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const cleanups = new Set<() => void>();

/**
 * From now on, a signal ends the process only once the synchronous code that is running has finished. So a write that
 * has begun leaves no temporary file. `cleanup` runs before the process ends, also if it ends in another way.
 */
export function deferInterrupts(cleanup?: () => void): void {
  if (!process.listeners("exit").includes(cleanUp)) {
    process.on("exit", cleanUp);
    for (const signal of SIGNALS) process.on(signal, stop);
  }
  if (cleanup) cleanups.add(cleanup);
}

function cleanUp(): void {
  for (const cleanup of cleanups) cleanup();
}

function stop(signal: NodeJS.Signals): void {
  cleanUp();
  process.off(signal, stop);
  process.kill(process.pid, signal);
}
