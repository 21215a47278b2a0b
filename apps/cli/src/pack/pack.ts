import { messageOf } from '@arenakit/base';
import { LOCKER_ENTITY } from '@arenakit/bedrock';
import { bedrockWord, CAPABILITIES } from '@arenakit/bedrock/internal';
import type { Plugin } from '@arenakit/core';
import type { GamePlan } from '@arenakit/blueprint/internal';
import { loadBlueprint } from '@arenakit/files';
import { createTestServer } from '@arenakit/testing';
import { strToU8, zipSync } from 'fflate';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { BUNDLED_GAMES } from '../bundled.js';
import { loadModule, type Game } from '../games.js';
import { bundleScript, findMissingGlobals } from './bundle.js';
import { manifestOf, namespaceOf, SCRIPT } from './manifest.js';
import { entryPoint } from './sdk.js';

/** Every file in the archive has this time, so the same source always produces the same bytes. */
const FILE_TIME = new Date(2020, 0, 1);

export interface PackOptions {
  readonly out: string;
}

export interface Pack {
  readonly name: string;
  readonly namespace: string;
  readonly commands: readonly string[];
  readonly script: string;
  /** The globals that the plugin seems to use and that Bedrock does not have. */
  readonly missingGlobals: readonly string[];
  /** The capabilities in the plugin's `needs` that Bedrock does not have. */
  readonly missingCapabilities: readonly string[];
  readonly archive: Uint8Array;
}

/** Bedrock needs the names of the commands before the plugin starts, so this runs the plugin once. */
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

/** Returns a module whose default export is the plugin. A blueprint is included as checked data. */
async function sourceOf(name: string, { file, isStandalone }: Game): Promise<string> {
  if (isStandalone)
    throw new Error(`${name} has no rounds. Only a plugin or a blueprint is packed.`);
  if (file) {
    // The blueprint's warnings were already printed when the game was loaded.
    const blueprint = await loadBlueprint(file, { onWarning: () => undefined });
    if ((blueprint as GamePlan).arena?.map !== undefined) {
      throw new Error(
        `${name} has a map, which an add-on cannot load. Remove "map" from its arena.`,
      );
    }
    const data = JSON.stringify(blueprint);
    return `
      import { blueprintPlugin } from 'arenakit/blueprint';
      export default blueprintPlugin(JSON.parse(${JSON.stringify(data)}));`;
  }
  const bundled = BUNDLED_GAMES.includes(name.toLowerCase());
  const path = bundled ? entryPoint(name.toLowerCase()) : resolve(name);
  return `export { default } from ${JSON.stringify(path)};`;
}

/** Accepts the name of a bundled game, or the path of a plugin or a blueprint. */
export async function buildPack(nameOrPath: string): Promise<Pack> {
  const game = await loadModule(nameOrPath);
  const { default: plugin } = game;
  const source = await sourceOf(nameOrPath, game);
  const commands = await commandsOf(plugin);
  const namespace = namespaceOf(plugin.name);
  const input = { plugin, source, namespace, commands };
  const script = await bundleScript(input);
  const missingGlobals = await findMissingGlobals(input);
  const json = (value: object): Uint8Array => strToU8(`${JSON.stringify(value, null, 2)}\n`);
  const files = {
    'manifest.json': json(manifestOf(plugin)),
    'entities/locker.json': json(LOCKER_ENTITY),
    [SCRIPT]: strToU8(script),
  };
  const archive = zipSync(files, { mtime: FILE_TIME });
  const { name, needs = [] } = plugin;
  const missingCapabilities = needs.filter((capability) => !CAPABILITIES.includes(capability));
  return { name, namespace, commands, script, missingGlobals, missingCapabilities, archive };
}

export async function runPack(game: string, { out }: PackOptions): Promise<void> {
  const pack = await buildPack(game);
  const { name, script, namespace, commands, archive, missingGlobals, missingCapabilities } = pack;
  await mkdir(dirname(out), { recursive: true });
  await writeFile(out, archive);
  for (const global of missingGlobals) {
    console.error(`warning: ${name} seems to use ${global}, which Bedrock lacks.`);
  }
  if (missingCapabilities.length > 0) {
    const missing = missingCapabilities.join(', ');
    console.error(`warning: ${name} will not start on Bedrock, which lacks: ${missing}.`);
  }
  const size = Math.round(Buffer.byteLength(script) / 1000);
  console.log(`Packed ${name} into ${out}. Its script is ${size} kB.`);
  console.log(
    `Commands: ${commands.map((word) => `/${namespace}:${bedrockWord(word) || namespace}`).join(', ')}`,
  );
}
