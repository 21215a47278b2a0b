import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

/** Calls `measure` of a module's default export in a new process, which inherits no heap or JIT. */
export async function apart<Result>(module: URL, size: number): Promise<Result> {
  const args = [fileURLToPath(module), String(size)];
  // What a peer prints must not get into the JSON on standard output.
  const child = fork(new URL('measure.ts', import.meta.url), args, { stdio: [0, 2, 2, 'ipc'] });
  let result: Result | undefined;
  child.on('message', (message) => (result = message as Result));
  await once(child, 'close');
  if (result === undefined) throw new Error(`${args.join(' at ')} gave no result.`);
  return result;
}
