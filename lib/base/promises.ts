/** For a promise that is awaited only after other work. Until then, its failure must not count as unhandled. */
export function awaitedLater<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => undefined);
  return promise;
}
