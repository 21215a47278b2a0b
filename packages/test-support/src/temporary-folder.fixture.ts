import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Registers a clean-up. By default, the clean-up runs when the test ends. */
export type AtEnd = (close: () => void | Promise<void>) => void;

export function temporaryFolder(atEnd: AtEnd = onTestFinished): string {
  const folder = mkdtempSync(join(tmpdir(), 'arenakit-'));
  atEnd(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
