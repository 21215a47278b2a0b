import { register } from 'node:module';

/**
 * This hook treats a file with `import` or `export` as an ES module, whatever its package.json
 * says. As CommonJS, the file would get its own copy of the SDK, and could not use `await` at the
 * top level.
 */
const HOOK = String.raw`
import { readFileSync } from 'node:fs';
export async function resolve(specifier, context, next) {
  const found = await next(specifier, context);
  if (found.format === 'module') return found;
  // Remove the mark that makes tsx load the file as CommonJS.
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

/**
 * Lets the whole process import TypeScript. A loader for the plugin alone would give the plugin its
 * own copy of the SDK.
 */
export function registerTypeScriptLoader(): Promise<void> {
  return (registered ??= registerLoaders());
}
