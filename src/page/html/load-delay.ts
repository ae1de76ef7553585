const delays = new Set<Promise<unknown>>();

/** Holds back the window's `load` event until `work` has settled. */
export function delayLoad(work: Promise<unknown>): void {
  const forget = () => delays.delete(settled);
  const settled: Promise<unknown> = work.then(forget, forget);
  delays.add(settled);
}

export async function loadsDone(): Promise<void> {
  while (delays.size > 0) await Promise.all(delays);
}
