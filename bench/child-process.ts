import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

/**
 * Calls `measure` of a module's default export in a new process, so that the heap and the compiled
 * code of earlier runs do not affect it.
 */
export async function measureInChildProcess<Result>(module: URL, size: number): Promise<Result> {
  const args = [fileURLToPath(module), String(size)];
  // The child's output goes to standard error, so that it cannot get into the JSON report.
  const child = fork(new URL('measure.ts', import.meta.url), args, { stdio: [0, 2, 2, 'ipc'] });
  let result: Result | undefined;
  child.on('message', (message) => (result = message as Result));
  await once(child, 'close');
  if (result === undefined) throw new Error(`${args.join(' at ')} gave no result.`);
  return result;
}
