/** Undefined if `work` throws. Only for bookkeeping that no verdict rests on. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
