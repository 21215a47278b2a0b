/**
 * Wraps a job so that its runs never overlap, and callers share them. Each call resolves when a run
 * that began after the call has finished. This lets many writers wait for one disk sync.
 */
export function coalesce(job: () => Promise<void>): () => Promise<void> {
  let latest = Promise.resolve();
  let waiting = false;
  const run = (): Promise<void> => {
    waiting = false;
    return job();
  };
  return () => {
    if (!waiting) latest = latest.then(run, run);
    waiting = true;
    return latest;
  };
}
