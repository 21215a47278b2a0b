/**
 * Wraps a job so that runs never overlap, and callers share them: each call resolves with a run that
 * began after it. That is how many writers wait for one disk sync.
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
