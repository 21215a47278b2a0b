import { messageOf } from '@arenakit/base';
import {
  createEngine,
  type Engine,
  type Feature,
  type LogEntry,
  type Plugin,
} from '@arenakit/core';
import { BedrockHost } from './host.js';
import type { ScriptApi } from './script-api.js';
import { createBedrockStorage } from './storage.js';

/** A custom command may have at most this many parameters. */
const MAX_PARAMETERS = 8;

/** The options of `startAddon`. */
export interface AddonOptions extends ScriptApi {
  /**
   * The namespace of the add-on's commands, structures and tags. It may hold lower-case letters,
   * digits and `_`. Never change it, because stored data uses it.
   */
  readonly namespace: string;
  /** Receives each log entry. The default writes to the game's content log. */
  readonly log?: (entry: LogEntry) => void;
  /** Pass a promise if a plugin's module has a top-level `await`. */
  readonly plugins: readonly Plugin[] | Promise<readonly Plugin[]>;
  /** This is usually `defaultFeatures`. */
  readonly features: readonly Feature[];
  /** The names of the commands. The game must know them before the plugins load. */
  readonly commands: readonly string[];
}

/** Keeps only the characters that Bedrock accepts in a namespace or a command. May return ''. */
export function bedrockWord(name: string): string {
  return name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z0-9_]/g, '');
}

/**
 * Starts the engine inside an add-on. Call it while the script loads. The promise resolves after
 * the world and then the plugins have loaded.
 *
 * @example
 * ```ts
 * import * as server from '@minecraft/server';
 * import * as ui from '@minecraft/server-ui';
 * import { defaultFeatures } from 'arenakit';
 * import { startAddon } from 'arenakit/bedrock';
 * import spleef from 'arenakit/spleef';
 *
 * void startAddon({
 *   server,
 *   ui,
 *   namespace: 'arcade',
 *   plugins: [spleef],
 *   features: defaultFeatures,
 *   commands: ['spleef', 'language'],
 * });
 * ```
 */
export function startAddon({
  plugins,
  features,
  commands,
  ...options
}: AddonOptions): Promise<Engine> {
  const { server, namespace } = options;
  const { Success, Failure } = server.CustomCommandStatus;
  let host: BedrockHost | undefined;

  server.system.beforeEvents.startup.subscribe(({ customCommandRegistry }) => {
    for (const name of commands) {
      const definition = {
        name: `${namespace}:${bedrockWord(name) || namespace}`,
        description: name,
        permissionLevel: server.CommandPermissionLevel.Any,
        cheatsRequired: false,
        optionalParameters: Array.from({ length: MAX_PARAMETERS }, (_, index) => ({
          name: `word${index + 1}`,
          type: server.CustomCommandParamType.String,
        })),
      };
      customCommandRegistry.registerCommand(definition, (origin, ...words: unknown[]) => {
        const line = [name, ...words.filter((word) => typeof word === 'string')].join(' ');
        if (host?.runCommand(origin, line)) return { status: Success };
        return {
          status: Failure,
          message: 'Only players and the console can, once it has loaded.',
        };
      });
    }
  });

  return new Promise<BedrockHost>((resolve) => {
    server.world.afterEvents.worldLoad.subscribe(() => resolve((host = new BedrockHost(options))));
  }).then(async (loaded) => {
    const say = (level: 'warn' | 'error', message: string, error?: unknown): void =>
      loaded.log({ level, source: 'bedrock', message, error });
    say('warn', 'Bedrock lacks "chat": everyone reads all chat, whatever their round or team.');
    try {
      const storage = createBedrockStorage(server.world);
      return await createEngine({ host: loaded, storage, plugins: await plugins, features });
    } catch (error) {
      say('error', `The add-on could not start: ${messageOf(error)}`, error);
      throw error;
    }
  });
}
