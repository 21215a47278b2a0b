import { check, didYouMean, frozenJson, isPlainObject, show } from '@arenakit/base';
import * as z from 'zod/mini';
import { InvalidConfigError } from './errors.js';
import { STRONGEST_EXPLOSION } from './host/explosion-port.js';
import type { Capability } from './host/host.js';
import {
  CHANGE_CAUSES,
  COMBAT_STYLES,
  type ChangeCause,
  type CombatStyle,
} from './host/listener.js';
import { GAME_MODES, type GameMode } from './host/player.js';
import { scheduledEventsSchema, type ScheduledEvent } from './scheduled-event.js';
import { DEFAULT_SIGN_COLORS, signColorsSchema, type SignColors } from './sign-colors.js';
import { locationSchema, type Location } from './world/position.js';

/** The config keys that are either on or off, with their defaults. */
const SWITCHES = {
  autoStart: true,
  allowJoinWhilePreparing: true,
  allowJoinInProgress: false,
  spectateOnJoin: false,
  rememberLeavers: true,
  randomSpawns: true,
  pvp: true,
  damage: true,
  teamDamage: true,
  damageBeforePlay: true,
  hunger: false,
  regeneration: true,
  overrideDeath: false,
  rollback: true,
  perRoundChat: true,
  separateSpectatorChat: true,
  teamChat: false,
  allowTeleport: true,
  nameTags: true,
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
  itemDrops: true,
  throwFireCharges: false,
};
type Switch = keyof typeof SWITCHES;

/** The rules of a game that the engine enforces. docs/config.md explains each key. */
export interface Config extends Readonly<Record<Switch, boolean>> {
  /** A waiting round starts when a join brings it to this many players. */
  readonly minPlayers: number;
  /** The most players that a round can have. 0 or less means no limit. */
  readonly maxPlayers: number;
  /** The length of the `preparing` stage, in seconds. 0 or less skips the stage. */
  readonly preparationTime: number;
  /** The length of the `playing` stage, in seconds. 0 or less means no limit. */
  readonly playingTime: number;
  /** A play that is decided in fewer seconds gives no rewards and changes no rating. */
  readonly minPlayingTime: number;
  /** How many seconds in all a player may be disconnected in one play. With 0, they leave at once. */
  readonly rejoinTime: number;
  /** The place that players go to when they leave. If it is not set, they return to where they joined from. */
  readonly exitLocation: Location | undefined;
  /** Whether a broken block drops its usual item. If it is not set, the host decides. */
  readonly blockDrops: boolean | undefined;
  readonly gameMode: GameMode;
  /** `modern` adds Minecraft's attack cooldown, armour formula and critical hits. */
  readonly combat: CombatStyle;
  /** For this many seconds after a hit, the attacker gets the credit if the victim dies. */
  readonly killCreditTime: number;
  /** The power of a fireball's explosion. TNT has 4. With 0, a fireball does not explode. */
  readonly fireballPower: number;
  readonly blockedCommands: readonly string[];
  readonly defaultLocale: string;
  readonly signId: string;
  readonly signColors: SignColors;
  /** The rounds and tournaments that start at set times. It needs the feature `schedule`. */
  readonly scheduledEvents: readonly ScheduledEvent[];
}

/** Reads the config values that apply to a plugin or a round. */
export interface ConfigReader {
  get<K extends keyof Config>(key: K): Config[K];
}

/**
 * Config values for a whole plugin. A key that is set to undefined gets its value from the weaker
 * layers.
 */
export type PluginConfig = Partial<Omit<Config, 'signColors'>> & {
  readonly signColors?: Partial<SignColors>;
};

/** The keys that cannot be set for an arena or a round. */
export const PLUGIN_ONLY = ['defaultLocale', 'signId', 'signColors', 'scheduledEvents'] as const;

/** Config values for one arena or round. */
export type RoundConfig = Omit<PluginConfig, (typeof PLUGIN_ONLY)[number]>;

export function defaultConfig(pluginName: string): Config {
  return {
    ...SWITCHES,
    minPlayers: 0,
    maxPlayers: 32,
    preparationTime: 90,
    playingTime: 300,
    minPlayingTime: 0,
    rejoinTime: 0,
    exitLocation: undefined,
    blockDrops: undefined,
    gameMode: 'survival',
    combat: 'classic',
    killCreditTime: 10,
    fireballPower: 1,
    blockedCommands: Object.freeze([]),
    defaultLocale: 'en',
    signId: `[${pluginName}]`,
    signColors: DEFAULT_SIGN_COLORS,
    scheduledEvents: Object.freeze([]),
  };
}

const word = z.string().check(z.trim(), z.minLength(1));
/** The schema of each config key. */
export const CONFIG_SCHEMAS: ReadonlyMap<string, z.ZodMiniType> = new Map<string, z.ZodMiniType>([
  ...Object.keys(SWITCHES).map((key) => [key, z.boolean()] as const),
  ...Object.entries({
    minPlayers: z.int().check(z.gte(0)),
    maxPlayers: z.int(),
    preparationTime: z.int(),
    playingTime: z.int(),
    minPlayingTime: z.int().check(z.gte(0)),
    rejoinTime: z.int().check(z.gte(0)),
    exitLocation: locationSchema,
    blockDrops: z.boolean(),
    gameMode: z.enum(GAME_MODES),
    combat: z.enum(COMBAT_STYLES),
    killCreditTime: z.int().check(z.gte(0)),
    fireballPower: z.number().check(z.gte(0), z.lte(STRONGEST_EXPLOSION)),
    blockedCommands: z.array(word),
    defaultLocale: word,
    signId: word,
    signColors: signColorsSchema,
    scheduledEvents: scheduledEventsSchema(),
  } satisfies Record<Exclude<keyof Config, Switch>, z.ZodMiniType>),
]);

/** For each kind of natural change to the world, the config key that allows it. */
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

/** The host capability that each key needs. Without that capability, the key has no effect. */
export const NEEDED_CAPABILITIES: ReadonlyMap<string, Capability> = new Map([
  ['perRoundChat', 'chat'],
  ['separateSpectatorChat', 'chat'],
  ['teamChat', 'chat'],
  ['blockedCommands', 'command-veto'],
  ['overrideDeath', 'death-veto'],
  ['hunger', 'hunger-veto'],
  ['regeneration', 'heal-veto'],
  ['combat', 'combat-style'],
  ['allowTeleport', 'teleport-veto'],
  ['nameTags', 'name-tag'],
  ['spectatorsInTabList', 'tab-list'],
  ['itemDrops', 'item:drop'],
  ['blockDrops', 'entities'],
  ['throwFireCharges', 'explosions'],
  ['fireballPower', 'explosions'],
  ...CHANGE_CAUSES.map((cause) => [CHANGE_KEYS[cause], `change:${cause}`] as const),
]);

export function assertConfigKey(key: string, where: string): z.ZodMiniType {
  const schema = CONFIG_SCHEMAS.get(key);
  if (schema) return schema;
  throw new InvalidConfigError(
    `${show(key)} is not a config key (in ${where}).${didYouMean(String(key), CONFIG_SCHEMAS.keys())}`,
  );
}

/**
 * Checks config values and returns a frozen copy. The copy keeps the keys that are set to
 * undefined.
 */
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

/**
 * Returns a layer's value, or `weaker` if the layer has none. Sign colours are merged one by one.
 */
export function overlaid<K extends keyof Config>(
  layer: PluginConfig,
  key: K,
  weaker: Config[K],
): Config[K] {
  const value = valueIn(layer, key);
  if (value === undefined || key !== 'signColors') return value ?? weaker;
  return Object.freeze({ ...(weaker as SignColors), ...layer.signColors }) as Config[K];
}
