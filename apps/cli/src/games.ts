import { didYouMean, messageOf, show } from '@arenakit/base';
import type { Locales, Plugin } from '@arenakit/core';
import { formatWithSeverity, loadRuleFile, type Problem } from '@arenakit/files/internal';
import { createHeadlessHost } from '@arenakit/headless';
import type { Brain } from '@arenakit/testing';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUNDLED_GAMES, BUNDLED_IMPORTS } from './bundled.js';
import { registerTypeScriptLoader } from './typescript-loader.js';

/** A game's module. Its default export is the plugin, and it may also export a brain for bots. */
export interface Game {
  readonly default: Plugin;
  readonly brain?: Brain;
  /** The YAML or JSON file that the game was read from, if there is one. */
  readonly file?: string;
  /** True for standalone rules and for a skill tree, which have no rounds. */
  readonly isStandalone?: boolean;
}

const BUNDLED = new Map<string, () => Promise<Game>>(Object.entries(BUNDLED_IMPORTS));

export type OnWarning = (problem: Problem) => void;

const printWarning: OnWarning = (problem) => console.error(formatWithSeverity(problem));

async function readFile(file: string, onWarning: OnWarning): Promise<Game> {
  const { kind, plugin } = await loadRuleFile(file, {
    host: await createHeadlessHost(),
    onWarning,
  });
  return { default: plugin, file, isStandalone: kind !== 'blueprint' };
}

type Importer = (path: string) => Promise<unknown>;

const importOnce: Importer = (path) => import(pathToFileURL(path).href);

async function importFile(path: string, importer: Importer): Promise<Partial<Game>> {
  await registerTypeScriptLoader();
  const module = (await importer(path)) as Partial<Game>;
  // A file in a CommonJS project arrives wrapped in one more `default`.
  return 'default' in Object(module.default) ? (module.default as Partial<Game>) : module;
}

interface LoadOptions {
  readonly importer?: Importer;
  /** Receives the warnings about a YAML or JSON file. The default prints them. */
  readonly onWarning?: OnWarning;
}

/** Loads a bundled game by its name, or a module, blueprint, rules or skill tree by its path. */
export async function loadModule(
  nameOrPath: string,
  { importer = importOnce, onWarning = printWarning }: LoadOptions = {},
): Promise<Game> {
  const bundled = BUNDLED.get(nameOrPath.toLowerCase());
  if (bundled) return bundled();
  const path = resolve(nameOrPath);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(
      `${show(nameOrPath)} is neither a file nor a bundled game (${BUNDLED_GAMES.join(', ')}).` +
        didYouMean(nameOrPath, BUNDLED_GAMES),
    );
  }
  if (/\.(ya?ml|json)$/i.test(path)) return readFile(nameOrPath, onWarning);
  const { default: plugin, brain } = await importFile(path, importer).catch((cause: unknown) => {
    throw new Error(`Could not load ${path}: ${messageOf(cause)}`, { cause });
  });
  if (typeof plugin?.setup !== 'function') {
    throw new Error(`${path} has no plugin. End it with: export default definePlugin({ ... })`);
  }
  return { default: plugin, brain };
}

/**
 * Loads a game that bots can play. Standalone rules and skill trees have no rounds, so they are
 * combined with king of the hill.
 */
export async function loadGame(nameOrPath: string): Promise<Game> {
  const own = await loadModule(nameOrPath);
  if (!own.isStandalone) return own;
  const { default: hill, brain } = await BUNDLED_IMPORTS.koth();
  const plugin: Plugin = {
    ...hill,
    name: own.default.name,
    config: { ...hill.config, ...own.default.config },
    locales: mergedLocales(hill.locales, own.default.locales),
    async setup(mg) {
      await hill.setup(mg);
      await own.default.setup(mg);
    },
  };
  return { ...own, default: plugin, brain };
}

function mergedLocales(first: Locales = {}, second: Locales = {}): Locales {
  const codes = Object.keys({ ...first, ...second });
  return Object.fromEntries(
    codes.map((code) => [code, { ...first.en, ...first[code], ...second[code] }]),
  );
}
