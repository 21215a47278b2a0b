import { existsSync } from 'node:fs';
import { createRequire, register } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';

const VERSION_PARAMETER = 'arenakit-version';
/** Libraries and the SDK are loaded once. A second SDK would not know the first one's classes. */
const LIBRARY = /[\\/]node_modules[\\/]/;

/**
 * Node never forgets a module, so each version of a plugin is imported with a number in its URL.
 * This hook adds that number to the author's other files that the plugin imports, and reports
 * those files, even the missing ones. The hook runs in the loader's own thread.
 */
const HOOK = `
let port;
export const initialize = (data) => void (port = data);
export async function resolve(specifier, context, next) {
  const { parentURL } = context;
  const version = /[?&]${VERSION_PARAMETER}=(\\d+)/.exec(parentURL)?.[1];
  const found = await next(specifier, context).catch((error) => {
    if (version && specifier.startsWith('.')) port.postMessage(new URL(specifier, parentURL).href);
    throw error;
  });
  const own = found.url.startsWith('file:') && !${String(LIBRARY)}.test(found.url);
  if (!version || !own || /^@?arenakit($|\\/)/.test(specifier)) return found;
  const url = new URL(found.url);
  url.searchParams.set('${VERSION_PARAMETER}', version);
  port.postMessage(url.href);
  return { ...found, url: url.href };
}`;

/** Imports a plugin as it is on disk now, with all of its author's files. Run one import at a time. */
export class FreshModules {
  readonly #channel = new MessageChannel();
  readonly #required = createRequire(import.meta.url).cache;
  #versions = 0;

  /** Register the TypeScript loader first, so that the hook sees the files which that loader finds. */
  constructor() {
    const { port2 } = this.#channel;
    const hook = `data:text/javascript,${encodeURIComponent(HOOK)}`;
    register(hook, { data: port2, transferList: [port2] });
  }

  /** Adds each imported file to `sources`, even if the import then fails. */
  async import(path: string, sources: Set<string>): Promise<unknown> {
    for (const file of sources.add(path)) Reflect.deleteProperty(this.#required, file);
    const before = new Set(Object.keys(this.#required));
    try {
      return await import(`${pathToFileURL(path).href}?${VERSION_PARAMETER}=${++this.#versions}`);
    } finally {
      for (let sent; (sent = receiveMessageOnPort(this.#channel.port1));) {
        sources.add(fileURLToPath(sent.message as string));
      }
      // The files of a CommonJS project do not go through the hook.
      for (const file of Object.keys(this.#required)) {
        if (!before.has(file) && !LIBRARY.test(file) && existsSync(file)) sources.add(file);
      }
    }
  }
}
