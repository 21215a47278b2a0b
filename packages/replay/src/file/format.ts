import { storedJson, storedObject } from '@arenakit/base';
import { locationSchema, TICKS_PER_SECOND } from '@arenakit/core';
import { boundsSchema, itemSchema, positionSchema } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import type { EventRecord } from '../events.js';
import { METHODS, type Target } from './calls.js';

export const FORMAT = 'arenakit-recording';
export const VERSION = 2;
/** Release 0.1.0 wrote this version. Such a recording is replayed under the rules of that release. */
export const LEGACY_VERSION = 1;
/** The largest size of a recording after it is unpacked. */
export const LARGEST_BYTES = 64 * 2 ** 20;
export const LONGEST_TICKS = 24 * 60 * 60 * TICKS_PER_SECOND;

/**
 * The largest number of sections, each of 16×16×16 blocks. A few bytes can describe a whole
 * section, so the size of the file does not limit their number.
 */
const MOST_SECTIONS = 16_384;

/** Takes a region as the headless host captures it. The host checks the rest of its shape. */
export function fitsInRecording(blocks: unknown): boolean {
  const chunks = Array.isArray(blocks) ? (blocks as ({ sections?: unknown[] } | null)[]) : [];
  return chunks.reduce((sum, chunk) => sum + (chunk?.sections?.length ?? 0), 0) <= MOST_SECTIONS;
}

const natural = z.int().check(z.gte(0));
const tick = natural.check(z.lte(LONGEST_TICKS));
const strings = z.readonly(z.array(z.string()));
const randomState = z.readonly(z.array(z.int32()).check(z.length(4)));

export const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal([LEGACY_VERSION, VERSION]),
  /** The name of a plugin. It is never a path. */
  game: z.string(),
  gameVersion: z.optional(z.string()),
  otherPlugins: strings,
  seed: z.union([z.number(), z.string()]),
  /**
   * `host` and `engine` are their tick counts at tick 0. `loaded` is the tick at which the plugin
   * was loaded, and `waiting` is the tick at which the round began to wait.
   */
  clock: z.object({ host: natural, engine: natural, loaded: natural, waiting: natural }),
  play: z.object({
    arena: z.string(),
    template: z.optional(z.string()),
    number: natural,
    config: storedObject,
    state: z.optional(storedObject),
    dice: randomState,
    spawnDice: randomState,
    spawnsLeft: z.readonly(z.array(natural)),
  }),
  rollbackBudget: z.int().check(z.positive()),
  ownerConfig: storedObject,
  /** A replay does not apply these. It only uses them to report what has changed. */
  seen: z.object({ config: storedObject, arena: storedObject }),
  spawn: locationSchema,
  worlds: strings,
  region: z.object({
    bounds: boundsSchema,
    blocks: storedJson.check(z.refine(fitsInRecording, `expected up to ${MOST_SECTIONS} sections`)),
    items: z.array(
      z.object({
        item: itemSchema,
        position: positionSchema,
        tag: z.optional(z.string()),
        readyAt: natural,
      }),
    ),
  }),
  data: z.object({
    documents: z.array(z.tuple([z.string(), z.string(), storedJson])),
    /** Whether the plugin had more documents than these. */
    partial: z.boolean(),
    transactions: z.object({ local: z.boolean(), shared: z.boolean() }),
  }),
});

const profile = z.object({ locale: z.string(), permissions: strings });
const identity = z.extend(profile, { id: z.string(), name: z.string() });
const arrival = z.extend(identity, {
  location: locationSchema,
  belongings: storedJson,
  sneaking: z.boolean(),
  sprinting: z.optional(z.boolean()),
  vanished: z.optional(z.boolean()),
  carried: storedObject,
});

/**
 * `when` says how an input follows the one before it. `same` means that no promise callback ran
 * between them. `nested` means that it came during that input, or during a tick. Without `when`,
 * all the work that could run had finished.
 */
const timing = { tick, when: z.optional(z.enum(['same', 'nested'])) };
const input = <Kind extends string, Shape extends z.core.$ZodLooseShape>(
  kind: Kind,
  shape: Shape,
): z.ZodMiniObject<typeof timing & { input: z.ZodMiniLiteral<Kind> } & Shape> =>
  z.object({ ...timing, input: z.literal(kind), ...shape });
const place = { collection: z.string(), key: z.string(), document: z.optional(storedJson) };

export const inputSchema = z.discriminatedUnion('input', [
  input('join', {
    players: z.array(arrival),
    spawn: z.optional(natural),
    spectate: z.optional(z.boolean()),
    order: strings,
  }),
  input('saved', { player: z.string(), fault: z.optional(z.string()) }),
  input('restored', {}),
  input('destroy', { reason: z.enum(['destroyed', 'unload', 'shutdown']) }),
  input('connect', { profile: identity }),
  input('disconnect', { player: z.string(), kickReason: z.optional(z.string()) }),
  input('profile', { player: z.string(), profile }),
  input('call', {
    on: z.enum(Object.keys(METHODS) as Target[]),
    player: z.optional(z.string()),
    method: z.string(),
    args: z.array(storedJson),
  }).check(
    z.refine(
      ({ on, method }) => METHODS[on].some((known) => known === method),
      'expected a method that can be replayed',
    ),
  ),
  input('block', { position: positionSchema, block: storedObject }),
  /** A read or write of the plugin's data has ended. It began at the tick `began`. */
  input('stored', {
    ...place,
    verb: z.enum(['read', 'write']),
    began: z.int(),
    fault: z.optional(z.string()),
  }),
  /** A player's entry in the plugin's data, at their first join. */
  input('brought', place),
  /** Something happened that a replay will not repeat. */
  input('note', { text: z.string() }),
]);

export const eventSchema = z.object({ tick, event: z.string() });

export const trailerSchema = z.object({
  /** `over` means that the round ended. The other values mean that the recording stops early. */
  end: z.enum(['over', 'stopped', 'limit']),
  tick,
  lines: natural,
});

export type Header = z.infer<typeof headerSchema>;
export type JoiningPlayer = z.infer<typeof arrival>;
export type Identity = z.infer<typeof identity>;
export type Input = z.infer<typeof inputSchema>;
export type InputOf<Kind extends Input['input']> = Extract<Input, { input: Kind }>;
export type RecordingEnd = z.infer<typeof trailerSchema>['end'];

/** One recorded round, as data. Ticks count from the round's first join. */
export interface Recording {
  /** The name of its plugin. */
  readonly game: string;
  /** The id of its round. */
  readonly arena: string;
  readonly ticks: number;
  /** False if the recording stops before the round is over. */
  readonly complete: boolean;
  readonly events: readonly EventRecord[];
  /** @internal */
  readonly start: Header;
  /** @internal `after` is the number of events that came before the input. */
  readonly inputs: readonly (Input & { readonly after: number })[];
}

/** These events are about players who are not in the round, so a recording leaves them out. */
export const UNRECORDED_EVENTS: ReadonlySet<string> = new Set(['lobby:clicked']);
