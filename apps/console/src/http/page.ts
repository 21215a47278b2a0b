import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const PREBUILT = new URL('../page.html', import.meta.url);
const BUILDER = new URL('../../../../scripts/build-console.js', import.meta.url);

let page: Promise<string> | undefined;

/**
 * When the server runs from source, another process builds the page, so that no tick is delayed.
 */
async function readOrBuild(): Promise<string> {
  if (existsSync(PREBUILT) || !existsSync(BUILDER)) return readFile(PREBUILT, 'utf8');
  const options = { maxBuffer: Infinity };
  return (await promisify(execFile)(process.execPath, [fileURLToPath(BUILDER)], options)).stdout;
}

/** Returns the whole page as one HTML document. The first call reads or builds it. */
export function loadPage(): Promise<string> {
  return (page ??= readOrBuild().catch((error: unknown) => {
    page = undefined;
    throw error;
  }));
}
