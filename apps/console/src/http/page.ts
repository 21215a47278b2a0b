import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const PREBUILT = new URL('../page.html', import.meta.url);
const BUILDER = new URL('../../../../scripts/build-console.js', import.meta.url);

let page: Promise<string> | undefined;

/** From source it is built in a process of its own, which holds up no tick. */
async function readOrBuild(): Promise<string> {
  if (existsSync(PREBUILT) || !existsSync(BUILDER)) return readFile(PREBUILT, 'utf8');
  const options = { maxBuffer: Infinity };
  return (await promisify(execFile)(process.execPath, [fileURLToPath(BUILDER)], options)).stdout;
}

/** The whole page, as one document. It is made when it is first asked for. */
export function loadPage(): Promise<string> {
  return (page ??= readOrBuild().catch((error: unknown) => {
    page = undefined;
    throw error;
  }));
}
