import { storedJson, storedObject } from '@arenakit/base';
import { locationSchema, TICKS_PER_SECOND } from '@arenakit/core';
import { boundsSchema, itemSchema, positionSchema } from '@arenakit/core/internal';
import * as z from 'zod/mini';
import type { EventRecord } from '../events.js';
import { METHODS, type Target } from './calls.js';

export const FORMAT = 'arenakit-recording';
export const VERSION = 1;
/** Unpacked. */
export const LARGEST_BYTES = 64 * 2 ** 20;
export const LONGEST_TICKS = 24 * 60 * 60 * TICKS_PER_SECOND;

/** Of 16×16×16 blocks. A few bytes can stand for one, so the size of a file does not limit them. */
const MOST_SECTIONS = 16_384;

/** For a region as the headless host captures it. The host checks the rest of its shape. */
export function fitsInRecording(blocks: unknown): boolean {
  const chunks = Array.isArray(blocks) ? (blocks as ({ sections?: unknown[] } | null)[]) : [];
  return chunks.reduce((sum, chunk) => sum + (chunk?.sections?.length ?? 0), 0) <= MOST_SECTIONS;
}

const natural = z.int().check(z.gte(0));
const tick = natural.check(z.lte(LONGEST_TICKS));
const strings = z.readonly(z.array(z.string()));
const dice = z.readonly(z.array(z.int32()).check(z.length(4)));

export const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  /** A plugin's name, and never a path. */
  game: z.string(),
  gameVersion: z.optional(z.string()),
  otherPlugins: strings,
  seed: z.union([z.number(), z.string()]),
  /** When tick 0 was, when the plugin was loaded, and since when the round had been waiting. */
  clock: z.object({ host: natural, engine: natural, loaded: natural, waiting: natural }),
  play: z.object({
    arena: z.string(),
    template: z.optional(z.string()),
    number: natural,
    config: storedObject,
    state: z.optional(storedObject),
    dice,
    spawnDice: dice,
    spawnsLeft: z.readonly(z.array(natural)),
  }),
  rollbackBudget: z.int().check(z.positive()),
  ownerConfig: storedObject,
  /** Not applied: they only show what has changed since. */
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
    /** Whether the plugin had more than these. */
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
  carried: storedObject,
});

/**
 * `same`: no promise had a turn since the input before. `nested`: in the middle of that input, or of
 * a tick. Without either, all that could run had run.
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
  input('disconnect', { player: z.string() }),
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
  /** A read or write of the plugin's data, begun at `began`, is over. */
  input('stored', {
    ...place,
    verb: z.enum(['read', 'write']),
    began: z.int(),
    fault: z.optional(z.string()),
  }),
  /** A player's entry in the plugin's data, as they first join. */
  input('brought', place),
  /** Something happened that a replay will not repeat. */
  input('note', { text: z.string() }),
]);

export const eventSchema = z.object({ tick, event: z.string() });

export const trailerSchema = z.object({
  /** `over` if the round is. The others cut it short. */
  end: z.enum(['over', 'stopped', 'limit']),
  tick,
  lines: natural,
});

export type Header = z.infer<typeof headerSchema>;
export type Arrival = z.infer<typeof arrival>;
export type Identity = z.infer<typeof identity>;
export type Input = z.infer<typeof inputSchema>;
export type InputOf<Kind extends Input['input']> = Extract<Input, { input: Kind }>;
export type Ending = z.infer<typeof trailerSchema>['end'];

/** One round, as data. Ticks count from its first join. */
export interface Recording {
  /** The name of its plugin. */
  readonly game: string;
  /** The id of its round. */
  readonly arena: string;
  readonly ticks: number;
  /** False if it stops before the round is over. */
  readonly complete: boolean;
  readonly events: readonly EventRecord[];
  /** @internal */
  readonly start: Header;
  /** @internal Each with the number of events that came before it. */
  readonly inputs: readonly (Input & { readonly after: number })[];
}

/** Whom these are about is not in the round, and so not in its recording. */
export const UNRECORDED_EVENTS: ReadonlySet<string> = new Set(['lobby:clicked']);
