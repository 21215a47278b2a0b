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

/** The most that a custom command may have. */
const WORDS = 8;

/** For `startAddon`. */
export interface AddonOptions extends ScriptApi {
  /** Of its commands, structures and tags: lower-case letters, digits and `_`. Never change it. */
  readonly namespace: string;
  /** The default is the game's content log. */
  readonly log?: (entry: LogEntry) => void;
  /** A promise suits a plugin whose module has a top-level `await`. */
  readonly plugins: readonly Plugin[] | Promise<readonly Plugin[]>;
  /** Usually `defaultFeatures`. */
  readonly features: readonly Feature[];
  /** The words that players may type after the slash. The game must know them before plugins load. */
  readonly commands: readonly string[];
}

/** A name as Bedrock takes it in a namespace or a command. It may be empty. */
export function bedrockWord(name: string): string {
  return name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z0-9_]/g, '');
}

/** Call it as the script loads. It resolves once the world has loaded, and then the plugins. */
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
        optionalParameters: Array.from({ length: WORDS }, (_, index) => ({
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
