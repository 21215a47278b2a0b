import { existsSync } from 'node:fs';
import { createRequire, register } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';

const MARK = 'arenakit-edition';
/** Libraries and the SDK are loaded once. A second SDK would not know the first one's classes. */
const LIBRARY = /[\\/]node_modules[\\/]/;

/**
 * Node never forgets a module, so each edition gets other URLs. This hook hands the mark on from a
 * plugin's file to its author's other files, and reports them. It runs in the loader's own thread.
 */
const HOOK = `
let port;
export const initialize = (data) => void (port = data);
export async function resolve(specifier, context, next) {
  const found = await next(specifier, context);
  const edition = /[?&]${MARK}=(\\d+)/.exec(context.parentURL)?.[1];
  const own = found.url.startsWith('file:') && !${String(LIBRARY)}.test(found.url);
  if (!edition || !own || /^@?arenakit($|\\/)/.test(specifier)) return found;
  const url = new URL(found.url);
  url.searchParams.set('${MARK}', edition);
  port.postMessage(url.href);
  return { ...found, url: url.href };
}`;

/** Imports a plugin as it is on disk now, with all of its author's files. Use one at a time. */
export class FreshModules {
  readonly #channel = new MessageChannel();
  readonly #required = createRequire(import.meta.url).cache;
  #editions = 0;

  /** Make it after the TypeScript loader is registered, so that it sees what that resolves. */
  constructor() {
    const { port2 } = this.#channel;
    const hook = `data:text/javascript,${encodeURIComponent(HOOK)}`;
    register(hook, { data: port2, transferList: [port2] });
  }

  /** Adds each file that it reads to `sources`, even if it then fails. */
  async import(path: string, sources: Set<string>): Promise<unknown> {
    for (const file of sources.add(path)) Reflect.deleteProperty(this.#required, file);
    const before = new Set(Object.keys(this.#required));
    try {
      return await import(`${pathToFileURL(path).href}?${MARK}=${++this.#editions}`);
    } finally {
      for (let sent; (sent = receiveMessageOnPort(this.#channel.port1));) {
        sources.add(fileURLToPath(sent.message as string));
      }
      // A CommonJS project's files pass no hook.
      for (const file of Object.keys(this.#required)) {
        if (!before.has(file) && !LIBRARY.test(file) && existsSync(file)) sources.add(file);
      }
    }
  }
}
