import { idOf, show } from '@arenakit/base';
import { bedrockWord, SCRIPT_MODULES } from '@arenakit/bedrock/internal';
import type { Plugin } from '@arenakit/core';
import { createHash } from 'node:crypto';

export const SCRIPT = 'scripts/main.js';
/** The Minecraft release that the declarations of `SCRIPT_MODULES` were published for. */
const OLDEST_GAME = [1, 26, 50];

export type PluginIdentity = Pick<Plugin, 'name' | 'version'>;

const digestOf = (name: string, purpose: string): string =>
  createHash('sha256')
    .update(`arenakit ${purpose} ${idOf(name)}`)
    .digest('hex');

/**
 * A world's stored data belongs to the pack's UUID, so a name must always produce the same UUID.
 * The UUID has the form of version 4, because the manifest's documentation does not allow version 5.
 */
function uuidOf(name: string, purpose: string): string {
  return digestOf(name, purpose).replace(
    /^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/,
    '$1-$2-4$3-8$4-$5',
  );
}

/** Returns the namespace of the add-on's commands and structures. */
export function namespaceOf(name: string): string {
  const word = bedrockWord(name);
  const usable = /^[a-z]/.test(word) && word !== 'minecraft';
  return usable ? word : `game_${digestOf(name, 'namespace').slice(0, 6)}`;
}

function versionOf({ name, version = '1.0.0' }: PluginIdentity): number[] {
  const numbers = /^v?(\d+)\.(\d+)\.(\d+)/.exec(version)?.slice(1).map(Number);
  if (numbers) return numbers;
  throw new Error(`The version of ${name} is ${show(version)}, which is not like "1.2.0".`);
}

export function manifestOf(game: PluginIdentity): object {
  const { name } = game;
  const version = versionOf(game);
  return {
    format_version: 2,
    header: {
      name,
      description: 'A minigame made with arenakit',
      uuid: uuidOf(name, 'pack'),
      version,
      min_engine_version: OLDEST_GAME,
    },
    modules: [
      { type: 'data', uuid: uuidOf(name, 'data'), version },
      {
        type: 'script',
        language: 'javascript',
        entry: SCRIPT,
        uuid: uuidOf(name, 'script'),
        version,
      },
    ],
    dependencies: Object.entries(SCRIPT_MODULES).map(([module_name, needed]) => ({
      module_name,
      version: needed,
    })),
  };
}
