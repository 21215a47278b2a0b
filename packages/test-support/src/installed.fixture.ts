import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/**
 * Returns the path of a program that some tests need. If the program is not installed, this prints
 * that the tests are skipped and returns undefined. With ARENAKIT_NO_SKIPS=1 it throws instead.
 */
export function installed(program: string, tests: string): string | undefined {
  const path = process.env.PATH?.split(delimiter) ?? [];
  // Servers are installed in an sbin folder, which only root has in PATH.
  const folders = path.flatMap((folder) => [folder, folder.replace(/\/bin$/, '/sbin')]);
  const found = folders.map((folder) => join(folder, program)).find((file) => existsSync(file));
  if (found) return found;
  if (process.env.ARENAKIT_NO_SKIPS === '1') {
    throw new Error(
      `${program} is not installed, and ARENAKIT_NO_SKIPS forbids skipping ${tests}.`,
    );
  }
  process.stderr.write(`Skipped ${tests}, because ${program} is not installed.\n`);
  return undefined;
}
