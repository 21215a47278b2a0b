import { check, didYouMean, frozenJson, isPlainObject, show } from '@arenakit/base';
import * as z from 'zod/mini';
import { InvalidConfigError } from './errors.js';
import type { Capability } from './host/host.js';
import { CHANGE_CAUSES, type ChangeCause } from './host/listener.js';
import { GAME_MODES, type GameMode } from './host/player.js';
import { DEFAULT_SIGN_COLORS, signColorsSchema, type SignColors } from './sign-colors.js';
import { locationSchema, type Location } from './world/position.js';

const SWITCHES = {
  allowJoinWhilePreparing: true,
  allowJoinInProgress: false,
  spectateOnJoin: false,
  randomSpawns: true,
  pvp: true,
  damage: true,
  teamDamage: true,
  hunger: false,
  overrideDeath: false,
  rollback: true,
  perRoundChat: true,
  separateSpectatorChat: true,
  teamChat: false,
  allowTeleport: true,
  spectatorFlight: true,
  spectatorsOnSigns: true,
  spectatorsInTabList: true,
  vanillaSpectating: true,
  allowBlockPlace: false,
  allowBlockBreak: false,
  allowBlockBurn: false,
  allowBlockFade: false,
  allowBlockGrow: false,
  allowBlockIgnite: false,
  allowBlockFlow: false,
  allowBlockSpread: false,
  allowExplosions: false,
  allowHangingBreak: false,
  allowItemFrameDamage: false,
  allowEntityTargeting: false,
  allowBlockPhysics: true,
  allowPistons: true,
  allowMobSpawning: true,
};
type Switch = keyof typeof SWITCHES;

/** docs/config.md explains each key. */
export interface Config extends Readonly<Record<Switch, boolean>> {
  /** A join that reaches this count starts a waiting round. */
  readonly minPlayers: number;
  /** 0 or less: no limit. */
  readonly maxPlayers: number;
  /** 0 or less: go straight to playing. */
  readonly preparationTime: number;
  /** 0 or less: no limit. */
  readonly playingTime: number;
  /** How long a player who disconnects keeps their place. 0: they leave at once. */
  readonly rejoinTime: number;
  /** Unset returns players to where they joined from. */
  readonly exitLocation: Location | undefined;
  readonly gameMode: GameMode;
  readonly blockedCommands: readonly string[];
  readonly defaultLocale: string;
  readonly signId: string;
  readonly signColors: SignColors;
}

/** Reads the config values that apply to a plugin or a round. */
export interface ConfigReader {
  get<K extends keyof Config>(key: K): Config[K];
}

/** Some keys for a whole plugin. Setting one to undefined leaves it to the weaker layers. */
export type PluginConfig = Partial<Omit<Config, 'signColors'>> & {
  readonly signColors?: Partial<SignColors>;
};

/** The keys that an arena or a round cannot have. */
export const PLUGIN_ONLY = ['defaultLocale', 'signId', 'signColors'] as const;

/** Some keys for one arena or round. */
export type RoundConfig = Omit<PluginConfig, (typeof PLUGIN_ONLY)[number]>;

export function defaultConfig(pluginName: string): Config {
  return {
    ...SWITCHES,
    minPlayers: 0,
    maxPlayers: 32,
    preparationTime: 90,
    playingTime: 300,
    rejoinTime: 0,
    exitLocation: undefined,
    gameMode: 'survival',
    blockedCommands: Object.freeze([]),
    defaultLocale: 'en',
    signId: `[${pluginName}]`,
    signColors: DEFAULT_SIGN_COLORS,
  };
}

const word = z.string().check(z.trim(), z.minLength(1));
/** What each key accepts. */
export const CONFIG_SCHEMAS: ReadonlyMap<string, z.ZodMiniType> = new Map<string, z.ZodMiniType>([
  ...Object.keys(SWITCHES).map((key) => [key, z.boolean()] as const),
  ...Object.entries({
    minPlayers: z.int().check(z.gte(0)),
    maxPlayers: z.int(),
    preparationTime: z.int(),
    playingTime: z.int(),
    rejoinTime: z.int().check(z.gte(0)),
    exitLocation: locationSchema,
    gameMode: z.enum(GAME_MODES),
    blockedCommands: z.array(word),
    defaultLocale: word,
    signId: word,
    signColors: signColorsSchema,
  } satisfies Record<Exclude<keyof Config, Switch>, z.ZodMiniType>),
]);

/** The key that decides each of the world's own changes. */
export const CHANGE_KEYS: Readonly<Record<ChangeCause, Switch>> = {
  burn: 'allowBlockBurn',
  fade: 'allowBlockFade',
  grow: 'allowBlockGrow',
  ignite: 'allowBlockIgnite',
  flow: 'allowBlockFlow',
  spread: 'allowBlockSpread',
  explosion: 'allowExplosions',
  physics: 'allowBlockPhysics',
  piston: 'allowPistons',
  'hanging-break': 'allowHangingBreak',
  'item-frame-damage': 'allowItemFrameDamage',
  'entity-target': 'allowEntityTargeting',
  'mob-spawn': 'allowMobSpawning',
};

/** The capability without which a key has no effect. */
export const NEEDED_CAPABILITIES: ReadonlyMap<string, Capability> = new Map([
  ['perRoundChat', 'chat'],
  ['separateSpectatorChat', 'chat'],
  ['teamChat', 'chat'],
  ['blockedCommands', 'command-veto'],
  ['overrideDeath', 'death-veto'],
  ['hunger', 'hunger-veto'],
  ['allowTeleport', 'teleport-veto'],
  ['spectatorsInTabList', 'tab-list'],
  ...CHANGE_CAUSES.map((cause) => [CHANGE_KEYS[cause], `change:${cause}`] as const),
]);

export function assertConfigKey(key: string, where: string): z.ZodMiniType {
  const schema = CONFIG_SCHEMAS.get(key);
  if (schema) return schema;
  throw new InvalidConfigError(
    `${show(key)} is not a config key (in ${where}).${didYouMean(String(key), CONFIG_SCHEMAS.keys())}`,
  );
}

/** A checked, frozen copy of some keys. It keeps those set to undefined. */
export function readConfig(
  values: unknown,
  layer: 'plugin' | 'round',
  where: string,
): PluginConfig {
  if (!isPlainObject(values)) {
    throw new InvalidConfigError(`The config of ${where} must be an object, not ${show(values)}.`);
  }
  const entries = Object.entries(values).map(([key, value]) => {
    const schema = assertConfigKey(key, where);
    if (layer === 'round' && PLUGIN_ONLY.some((only) => only === key)) {
      throw new InvalidConfigError(`${key} can be set for a whole plugin, but not for ${where}.`);
    }
    if (value === undefined) return [key, undefined] as const;
    const fail = (fault: string): Error => new InvalidConfigError(`${key} of ${where}: ${fault}.`);
    return [key, frozenJson(check(schema, value, fail), key)] as const;
  });
  return Object.freeze(Object.fromEntries(entries));
}

export function valueIn<K extends keyof Config>(
  layer: PluginConfig | undefined,
  key: K,
): Config[K] | undefined {
  return layer && Object.hasOwn(layer, key) ? (layer as Partial<Config>)[key] : undefined;
}

/** A layer's value in place of a weaker one. Sign colours are replaced one by one. */
export function overlaid<K extends keyof Config>(
  layer: PluginConfig,
  key: K,
  weaker: Config[K],
): Config[K] {
  const value = valueIn(layer, key);
  if (value === undefined || key !== 'signColors') return value ?? weaker;
  return Object.freeze({ ...(weaker as SignColors), ...layer.signColors }) as Config[K];
}
