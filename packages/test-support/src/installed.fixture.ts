import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/**
 * The path of a program that some tests need. If it is not installed, this says that they are skipped
 * and gives undefined, or throws where ARENAKIT_NO_SKIPS=1.
 */
export function installed(program: string, tests: string): string | undefined {
  const path = process.env.PATH?.split(delimiter) ?? [];
  // Servers are in an sbin, which is on the path of root alone.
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
