import type { SettingsOf } from '../config/settings.js';
import type { KeysOf, Locales } from '../contracts/catalogue.js';
import type { PluginConfig } from '../contracts/config-keys.js';
import type { GameTypes } from '../contracts/game-types.js';
import type { Capability } from '../contracts/host/host.js';
import type { Stage } from '../contracts/stage.js';
import type { Minigame } from './minigame.js';
import type { StageDefinition } from './stage-definition.js';
import type { Initial } from './state.js';

/**
 * A plugin's version, and the things that it needs. Version ranges are written as in npm, such as
 * `^1.2`.
 */
interface Requirements {
  readonly version?: string;
  /** The range of arenakit versions that the plugin works with. */
  readonly sdk?: string;
  /** The plugins that this one cannot run without, such as `Economy` or `Economy@^1.2`. */
  readonly depend?: readonly string[];
  /** The plugins that load before this one, if they are installed. */
  readonly softDepend?: readonly string[];
  /** The capabilities that the plugin cannot run without. A host that lacks one refuses to load it. */
  readonly needs?: readonly Capability[];
}

/** A game that an engine can load. Create one with `definePlugin`. */
export interface Plugin<G extends GameTypes = GameTypes> extends Requirements {
  readonly name: string;
  readonly config?: PluginConfig;
  readonly settings?: object;
  readonly locales?: Locales;
  readonly stages?: object;
  readonly state?: Initial<G['state']>;
  readonly playerState?: Initial<G['playerState']>;
  setup(mg: Minigame<G>): unknown;
  /**
   * @internal Reads the plugin's file again, for a reload. Only a plugin that was made from a file
   * has it.
   */
  readonly reread?: () => Promise<Plugin>;
}

// This is an alias, so a plugin's declaration file can write it out. An interface would need an
// export.
type Inferred<
  Stages extends string,
  State extends object,
  Own extends object,
  L extends Locales,
  Settings,
> = {
  readonly stage: Stage | Stages;
  readonly state: State;
  readonly playerState: Own;
  readonly message: (KeysOf<L[keyof L]> & string) | `arenakit.${string}`;
  readonly settings: Extract<SettingsOf<Settings>, object>;
};

interface Definition<
  Name,
  Stages extends string,
  State,
  Own,
  L,
  Settings,
  G extends GameTypes,
> extends Requirements {
  readonly name: Name;
  readonly config?: PluginConfig;
  /**
   * The plugin's own settings, which owners can change. Each is a default value or a zod schema,
   * and they can be nested.
   */
  readonly settings?: Settings;
  readonly locales?: L;
  /** The plugin's own stages, and how the built-in ones lead to them. */
  readonly stages?: { readonly [S in Stages]: StageDefinition<S, G> };
  /**
   * The value of `round.state` at the start of each play. A play is one game in a round, from
   * waiting to the reset.
   */
  readonly state?: State | (() => State);
  /** The value of `player.state` each time that a player joins. */
  readonly playerState?: Own | (() => Own);
  /** Runs each time that the plugin is loaded, and may be asynchronous. */
  setup(mg: Minigame<G>): unknown;
}

/**
 * Defines a plugin. It infers the types of the stages, state, settings and message keys, so that a
 * wrong name does not compile.
 *
 * @example
 * ```ts
 * import { definePlugin } from 'arenakit';
 *
 * export default definePlugin({
 *   name: 'Duel',
 *   config: { minPlayers: 2, maxPlayers: 2 },
 *   playerState: { kills: 0 },
 *   setup(mg) {
 *     mg.defineArena('pit', { world: 'world', x: 0, y: 65, z: 0 });
 *     mg.on('player:died', ({ killer }) => killer?.update((state) => state.kills++));
 *   },
 * });
 * ```
 */
export function definePlugin<
  const Name extends string,
  Stages extends string = never,
  State extends object = Record<never, never>,
  Own extends object = Record<never, never>,
  L extends Locales = Locales,
  Settings extends object = Record<never, never>,
>(
  plugin: Definition<
    Name,
    Stages,
    State,
    Own,
    L,
    Settings,
    NoInfer<Inferred<Stages, State, Own, L, Settings>>
  >,
): Plugin<Inferred<Stages, State, Own, L, Settings>> & { readonly name: Name } {
  return plugin;
}

/** Finds the types of the plugin with this name among the plugins `P`. `minigame(name)` uses it. */
export type TypesOf<P, Name extends string> = [Extract<P, { name: Name }>] extends [never]
  ? GameTypes
  : Extract<P, { name: Name }> extends Plugin<infer G>
    ? G
    : GameTypes;
