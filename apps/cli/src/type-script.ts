import { register } from 'node:module';

/**
 * A file with `import` or `export` is an ES module, whatever its package.json says. As CommonJS it
 * would get a copy of the SDK of its own, and could not use `await` at the top.
 */
const HOOK = String.raw`
import { readFileSync } from 'node:fs';
export async function resolve(specifier, context, next) {
  const found = await next(specifier, context);
  if (found.format === 'module') return found;
  // Without the mark by which tsx would send it down its CommonJS path.
  const url = found.url.replace(/(%3F|\?)tsx-commonjs.*/, '');
  const isOwn = /^file:(?!.*\/node_modules\/)[^?]*\.[jt]s($|\?)/.test(url);
  const isModule = isOwn && /^\s*(import|export)[\s{*'"]/m.test(readFileSync(new URL(url), 'utf8'));
  return isModule ? { ...found, url, format: 'module' } : found;
}`;

let registered: Promise<void> | undefined;

async function registerLoaders(): Promise<void> {
  (await import('tsx/esm/api')).register();
  (await import('tsx/cjs/api')).register();
  register(`data:text/javascript,${encodeURIComponent(HOOK)}`);
}

/** For the whole process: a private loader would give the plugin its own copy of the SDK. */
export function understandTypeScript(): Promise<void> {
  return (registered ??= registerLoaders());
}
