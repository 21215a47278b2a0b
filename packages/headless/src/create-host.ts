import { GAME_RULES } from './actions/rules.js';
import { HeadlessHost, type HeadlessOptions } from './host.js';
import { SaveJournal } from './saves/journal.js';

/**
 * Creates a host, and loads its worlds and players from `options.storage`. If a stored document
 * cannot be read, the promise rejects with an error that names the document.
 *
 * @example
 * ```ts
 * import { createEngine } from 'arenakit';
 * import { createHeadlessHost } from 'arenakit/headless';
 * import { MemoryStorage } from 'arenakit/storage';
 *
 * const storage = new MemoryStorage();
 * const host = await createHeadlessHost({ storage });
 * await createEngine({ host, storage, plugins: [plugin] });
 * setInterval(() => host.tick(), 50);
 * ```
 */
export async function createHeadlessHost(options: HeadlessOptions = {}): Promise<HeadlessHost> {
  const journal = options.storage && new SaveJournal(options.storage);
  const records = (await journal?.read()) ?? [];
  return new HeadlessHost(options, { rules: GAME_RULES, journal, records });
}
