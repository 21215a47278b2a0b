import { didYouMean, messageOf, show, type Plugin } from '@arenakit/core';
import type { Brain } from '@arenakit/testing';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUNDLED_PLUGINS } from './bundled.js';

/** A game's module: its plugin as the default export, and perhaps a brain for bots. */
export interface Game {
  readonly default: Plugin;
  readonly brain?: Brain;
}

const BUNDLED = new Map<string, Game>(Object.entries(BUNDLED_PLUGINS));
export const BUNDLED_GAMES = [...BUNDLED.keys()];

async function importFile(path: string): Promise<Partial<Game>> {
  // Registered for the whole process: a private loader would give the plugin its own copy of the SDK.
  (await import('tsx/esm/api')).register();
  (await import('tsx/cjs/api')).register();
  const module = (await import(pathToFileURL(path).href)) as Partial<Game>;
  // A file in a CommonJS project arrives wrapped in one more `default`.
  return 'default' in Object(module.default) ? (module.default as Partial<Game>) : module;
}

/** By a bundled game's name, or the path of a TypeScript or JavaScript file. */
export async function loadGame(nameOrPath: string): Promise<Game> {
  const bundled = BUNDLED.get(nameOrPath.toLowerCase());
  if (bundled) return bundled;
  const path = resolve(nameOrPath);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(
      `${show(nameOrPath)} is neither a file nor a bundled game (${BUNDLED_GAMES.join(', ')}).` +
        didYouMean(nameOrPath, BUNDLED_GAMES),
    );
  }
  const { default: plugin, brain } = await importFile(path).catch((cause: unknown) => {
    throw new Error(`Could not load ${path}: ${messageOf(cause)}`, { cause });
  });
  if (typeof plugin?.setup !== 'function') {
    throw new Error(`${path} has no plugin. End it with: export default definePlugin({ ... })`);
  }
  return { default: plugin, brain };
}
