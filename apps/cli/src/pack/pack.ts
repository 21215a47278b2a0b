import { bedrockWord, LOCKER_ENTITY } from '@arenakit/bedrock';
import { messageOf, type Plugin } from '@arenakit/core';
import { createTestServer } from '@arenakit/testing';
import { strToU8, zipSync } from 'fflate';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { BUNDLED_PLUGINS } from '../bundled.js';
import { loadGame } from '../games.js';
import { bundle, type Bundle } from './bundle.js';
import { manifestOf, namespaceOf, SCRIPT } from './manifest.js';
import { entryPoint } from './sdk.js';

/** A fixed one, so that the same source gives the same bytes. */
const FILE_TIME = new Date(2020, 0, 1);

export interface PackOptions {
  readonly out: string;
}

export interface Pack extends Bundle {
  readonly name: string;
  readonly namespace: string;
  readonly commands: readonly string[];
  readonly archive: Uint8Array;
}

/** Bedrock must be told of commands before a plugin can add them, so the plugin is run here first. */
async function commandsOf(plugin: Plugin): Promise<string[]> {
  const server = await createTestServer({ log: () => undefined });
  try {
    await server.engine.registerPlugin(plugin);
    await server.connect('Owner', { permissions: ['*'] });
    return [...server.host.players].flatMap((owner) => server.engine.commands.names(owner)).sort();
  } catch (cause) {
    throw new Error(`${plugin.name} cannot be packed, as it does not load: ${messageOf(cause)}`, {
      cause,
    });
  } finally {
    await server.stop();
  }
}

/** By a bundled game's name, or a path. */
export async function buildPack(game: string): Promise<Pack> {
  const { default: plugin } = await loadGame(game);
  const bundled = Object.hasOwn(BUNDLED_PLUGINS, game.toLowerCase());
  const file = bundled ? entryPoint(game.toLowerCase()) : resolve(game);
  const source = `export { default } from ${JSON.stringify(file)};`;

  const commands = await commandsOf(plugin);
  const namespace = namespaceOf(plugin.name);
  const built = await bundle({ plugin, source, namespace, commands });
  const json = (value: object): Uint8Array => strToU8(`${JSON.stringify(value, null, 2)}\n`);
  const files = {
    'manifest.json': json(manifestOf(plugin)),
    'entities/locker.json': json(LOCKER_ENTITY),
    [SCRIPT]: strToU8(built.script),
  };
  const archive = zipSync(files, { mtime: FILE_TIME });
  return { ...built, name: plugin.name, namespace, commands, archive };
}

export async function runPack(game: string, { out }: PackOptions): Promise<void> {
  const { name, script, namespace, commands, archive } = await buildPack(game);
  await mkdir(dirname(out), { recursive: true });
  await writeFile(out, archive);
  const size = Math.round(Buffer.byteLength(script) / 1000);
  console.log(`Packed ${name} into ${out}. Its script is ${size} kB.`);
  console.log(
    `Commands: ${commands.map((word) => `/${namespace}:${bedrockWord(word) || namespace}`).join(', ')}`,
  );
}
