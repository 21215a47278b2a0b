import type { SettingsOf } from '../config/settings.js';
import type { KeysOf, Locales } from '../contracts/catalogue.js';
import type { PluginConfig } from '../contracts/config-keys.js';
import type { GameTypes } from '../contracts/game-types.js';
import type { Stage } from '../contracts/stage.js';
import type { Minigame } from './minigame.js';
import type { StageDefinition } from './stage-definition.js';
import type { Initial } from './state.js';

/** What a plugin is to others, and needs of them. Ranges are npm's, such as `^1.2`. */
interface Requirements {
  readonly version?: string;
  /** The range of arenakit's versions that it works with. */
  readonly sdk?: string;
  /** Plugins that it cannot run without: `Economy`, or `Economy@^1.2`. */
  readonly depend?: readonly string[];
  /** Plugins that load before it, if they are there. */
  readonly softDepend?: readonly string[];
}

export interface Plugin<G extends GameTypes = GameTypes> extends Requirements {
  readonly name: string;
  readonly config?: PluginConfig;
  readonly settings?: object;
  readonly locales?: Locales;
  readonly stages?: object;
  readonly state?: Initial<G['state']>;
  readonly playerState?: Initial<G['playerState']>;
  setup(mg: Minigame<G>): unknown;
  /** @internal Of one that was made from a file: the plugin as that file is now, for a reload. */
  readonly reread?: () => Promise<Plugin>;
}

// An alias, which a plugin's declaration file can spell out. An interface would have to be exported.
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
  /** The plugin's own, for owners to change: default values or zod schemas, nested at will. */
  readonly settings?: Settings;
  readonly locales?: L;
  /** The plugin's own stages, and how the built-in ones lead to them. */
  readonly stages?: { readonly [S in Stages]: StageDefinition<S, G> };
  /** What `round.state` is at the start of each play. */
  readonly state?: State | (() => State);
  /** What `player.state` is at each join. */
  readonly playerState?: Own | (() => Own);
  /** Runs each time that the plugin is loaded, and may be asynchronous. */
  setup(mg: Minigame<G>): unknown;
}

/** Infers the plugin's stages, state, settings and message keys, so that a wrong one does not compile. */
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

/** The types of the plugin with this name among `P`, for `minigame(name)`. */
export type TypesOf<P, Name extends string> = [Extract<P, { name: Name }>] extends [never]
  ? GameTypes
  : Extract<P, { name: Name }> extends Plugin<infer G>
    ? G
    : GameTypes;
