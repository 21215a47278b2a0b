import { Stage } from '@arenakit/core';
import * as z from 'zod/mini';

/**
 * Of tickets, and of all that servers write to Redis. Unknown fields are ignored, so a release may add
 * optional ones. Any other change needs a new format, which must keep the hash of servers, and
 * `format` and `name` in each heartbeat and message.
 */
export const FORMAT = 1;

export const isServerName = (name: string): boolean => /^[a-z0-9][\w.-]{0,62}$/i.test(name);

const word = z.string().check(z.minLength(1), z.maxLength(256));
const count = z.int().check(z.gte(0));
const serverName = z.string().check(z.refine(isServerName, "expected a server's name"));
const someone = { id: word, name: word };

/** `shared`: it keeps plugins' data in a database that other servers use too. */
const address = {
  name: serverName,
  host: word,
  port: z.int().check(z.gte(1), z.lte(65_535)),
  shared: z.boolean(),
};

/** What a heartbeat says. `run` is new at each start, and `revision` counts the changes to its rounds. */
const serverCard = z.object({
  format: z.literal(FORMAT),
  ...address,
  run: word,
  revision: count,
  role: z.enum(['game', 'lobby', 'draining']),
  onlineMode: z.boolean(),
  /** It lets no more clients in. */
  full: z.boolean(),
});

/** Of another format, only this much can be read. */
const foreignCard = z.object({
  format: z.int().check(z.refine((format) => format !== FORMAT)),
  name: serverName,
});

export const heartbeat = z.union([serverCard, foreignCard]);

export const roundCard = z.object({
  game: word,
  round: word,
  /** The map, which differs from `round` for a copy. */
  arena: word,
  name: z.string(),
  phase: z.enum([Stage.WAITING, Stage.PREPARING, Stage.PLAYING, Stage.RESETTING]),
  players: count,
  limit: count,
  listed: z.array(z.object({ name: word, prefix: z.string(), away: z.boolean() })),
  /** When its timer stood at 0, in milliseconds since 1970, so that no second has to be published. */
  since: z.optional(z.number()),
  duration: z.optional(z.number()),
  /** Absent if it cannot be joined. `free` is absent with no limit. */
  seats: z.optional(z.object({ taken: count, free: z.optional(count), started: z.boolean() })),
  newCopy: z.optional(z.literal(true)),
});

const guest = z.object({ ...someone, home: z.optional(z.object(address)) });

const refusal = z.enum([
  'full',
  'preparing',
  'playing',
  'resetting',
  'present',
  'unavailable',
  'draining',
  'unreachable',
  'no-network',
]);

const gains = z.object({
  wins: z.int(),
  losses: z.int(),
  draws: z.int(),
  rating: z.number(),
  counters: z.record(z.string(), z.number()),
});

const kind = <T extends string, S extends z.core.$ZodShape>(
  type: T,
  shape: S,
): z.ZodMiniObject<{ type: z.ZodMiniLiteral<T> } & S> =>
  z.object({ type: z.literal(type), ...shape });

const body = z.discriminatedUnion('type', [
  kind('rounds', { revision: count, set: z.array(roundCard), gone: z.array(z.string()) }),
  /** Its rounds have been written anew, and are to be read. */
  kind('rewritten', { revision: count }),
  kind('goodbye', {}),
  /** The first guest leads, if they are a party. */
  kind('reserve', {
    id: word,
    game: word,
    round: word,
    guests: z.array(guest).check(z.minLength(1), z.maxLength(1000)),
  }),
  kind('reserved', { id: word, answer: z.union([z.array(word), refusal]) }),
  kind('release', { id: word }),
  kind('invite', { id: word, leader: z.object(someone), guest: word, command: word }),
  kind('accept', { id: word, game: word, leader: word, guest: word }),
  kind('agreed', { id: word, yes: z.boolean() }),
  kind('parted', { player: word }),
  kind('result', { id: word, game: word, player: z.object(someone), gains }),
  kind('counted', { id: word }),
  kind('event', { event: word, payload: z.unknown() }),
]);

export const envelope = z.object({ format: z.literal(FORMAT), name: serverName, run: word, body });

export type ServerCard = z.infer<typeof serverCard>;
export type Address = Pick<ServerCard, keyof typeof address>;
export type RoundCard = z.infer<typeof roundCard>;
export type Guest = z.infer<typeof guest>;
export type Refusal = z.infer<typeof refusal>;
export type Gains = z.infer<typeof gains>;
export type Body = z.infer<typeof body>;
export type Message<T extends Body['type']> = Extract<Body, { type: T }>;

export interface Sender {
  readonly name: string;
  readonly run: string;
}

export const takesPlayers = ({ role, full }: ServerCard): boolean => role !== 'draining' && !full;

/** No game's id has a line break. */
export const keyOf = ({ game, round }: Pick<RoundCard, 'game' | 'round'>): string =>
  `${game}\n${round}`;
