import { GAME_RULES } from './actions/rules.js';
import { HeadlessHost } from './host.js';
import { logTo, type HeadlessOptions } from './options.js';
import { SaveJournal } from './saves/journal.js';

/**
 * Creates a host, and loads its worlds from `options.storage`. If a world cannot be read, the
 * promise rejects with an error that names the document. A player who cannot be read does not stop
 * the host: `new HeadlessPlayer` throws for that player.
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
  const report = (message: string): void =>
    logTo(options, { level: 'error', source: 'headless', message });
  const journal = options.storage && new SaveJournal(options.storage, report);
  const records = (await journal?.read()) ?? [];
  return new HeadlessHost(options, { rules: GAME_RULES, journal, records });
}
