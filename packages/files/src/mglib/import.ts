import { counted, messageOf, show } from '@arenakit/base';
import { AIR, blockKey, InvalidLocationError, isSign, type Minigame } from '@arenakit/core';
import { mkdir, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { pluginFolder } from '../config/owner-files.js';
import { localeOfFile } from '../locales/file-name.js';
import { writeText } from '../reading/disk.js';
import { formatProblem } from '../reading/report.js';
import type { MglibArena } from './arenas.js';
import type { MglibFolder } from './folder.js';
import type { MglibSign } from './lobbies.js';

/** The result of an import, as sentences for the person who started it. */
export interface ImportResult {
  readonly taken: readonly string[];
  readonly skipped: readonly string[];
  readonly notes: readonly string[];
}

/** Adds MGLib's arenas, signs and locales to a plugin, and records how each one went. */
class MglibImporter implements ImportResult {
  readonly taken: string[] = [];
  readonly skipped: string[] = [];
  readonly notes: string[] = [];
  readonly #mg: Minigame;

  constructor(mg: Minigame) {
    this.#mg = mg;
  }

  /**
   * `take` returns a description of what it imported, or throws an error that says why it failed.
   */
  async attempt(what: string, take: () => string | Promise<string>): Promise<void> {
    try {
      this.taken.push(`${what}: ${await take()}.`);
    } catch (error) {
      this.skipped.push(`${what}: ${messageOf(error)}`);
    }
  }

  arena({ name, displayName, spawns, bounds, data }: MglibArena): string {
    if (this.#mg.getArena(name)) throw new Error('It exists already, and is left as it is.');
    const [first, ...others] = spawns;
    this.#ensureWorld(first.world);
    const factory = this.#mg.createArena(name, first, bounds?.min, bounds?.max);
    factory.setDisplayName(displayName).setData(data);
    for (const spawn of others) factory.addSpawn(spawn);
    const keys = Object.keys(data).map(show);
    return [
      `${counted(spawns.length, 'spawn')} in ${show(first.world)}`,
      bounds ? 'bounds' : 'no bounds',
      ...(keys.length > 0 ? [`data ${keys.join(', ')}`] : []),
    ].join(', ');
  }

  sign({ location, ...options }: MglibSign): string {
    if (this.#mg.lobby.isTaken(location)) throw new Error('A lobby sign is there already.');
    const arena = this.#mg.requireArena(options.arena);
    this.#ensureWorld(location.world);
    const block = this.#mg.world(location.world).getBlock(location);
    if (block.state !== AIR.state && !isSign(block))
      throw new Error(`There is ${block.state} in its place.`);
    this.#mg.lobby.addSign(location, options);
    return `${options.type} of ${show(arena.displayName)}`;
  }

  async locale(folder: string, code: string, messages: object): Promise<string> {
    await mkdir(folder, { recursive: true });
    const existing = (await readdir(folder)).find((name) => localeOfFile(name) === code);
    if (existing)
      throw new Error(`${join(folder, existing)} exists already, and is left as it is.`);
    const file = join(folder, `${code}.yml`);
    await writeText(file, stringify(messages, { lineWidth: 0, version: '1.1' }));
    return `${counted(Object.keys(messages).length, 'message')}, now in ${file}`;
  }

  #ensureWorld(name: string): void {
    try {
      this.#mg.world(name);
    } catch (error) {
      if (!(error instanceof InvalidLocationError)) throw error;
      this.#mg.createWorld(name);
      this.notes.push(`The world ${show(name)} did not exist, and was created empty.`);
    }
  }
}

/**
 * Adds the arenas and signs of an MGLib plugin to a plugin, and writes the locales to the owner's
 * files in `dataFolder`. Nothing that already exists is changed, so the import is safe to repeat.
 */
export async function importMglib(
  source: MglibFolder,
  mg: Minigame,
  dataFolder: string,
): Promise<ImportResult> {
  const result = new MglibImporter(mg);
  for (const problem of source.problems) {
    (problem.severity === 'error' ? result.skipped : result.notes).push(formatProblem(problem));
  }
  for (const arena of source.arenas) {
    await result.attempt(`Arena ${show(arena.name)}`, () => result.arena(arena));
  }
  for (const sign of source.signs) {
    const where = `${blockKey(sign.location)} in ${show(sign.location.world)}`;
    await result.attempt(`Sign at ${where}`, () => result.sign(sign));
  }
  const folder = join(pluginFolder(dataFolder, mg.id), 'locales');
  for (const [code, messages] of source.locales) {
    await result.attempt(`Locale ${code}`, () => result.locale(folder, code, messages));
  }
  for (const name of source.others) {
    result.skipped.push(`${show(name)}: This is the plugin's own, and not MGLib's.`);
  }
  const { taken, skipped, notes } = result;
  return { taken, skipped, notes };
}
