import { Stage } from '@arenakit/core';
import * as z from 'zod/mini';

/**
 * The version of tickets and of everything that servers write to Redis. Unknown fields are ignored,
 * so a release may add optional fields. Any other change needs a new format. A new format must keep
 * the hash of servers, and the fields `format` and `name` in each heartbeat and message.
 */
export const FORMAT = 1;

export const isServerName = (name: string): boolean => /^[a-z0-9][\w.-]{0,62}$/i.test(name);

const shortText = z.string().check(z.minLength(1), z.maxLength(256));
const count = z.int().check(z.gte(0));
const serverName = z.string().check(z.refine(isServerName, "expected a server's name"));
const playerFields = { id: shortText, name: shortText };

/** `shared` is true if the server keeps plugins' data in a database that other servers use too. */
const address = {
  name: serverName,
  host: shortText,
  port: z.int().check(z.gte(1), z.lte(65_535)),
  shared: z.boolean(),
};

/**
 * The content of a heartbeat. `run` is an id that is new each time the server starts. `revision`
 * counts the changes to the server's rounds.
 */
const serverStatus = z.object({
  format: z.literal(FORMAT),
  ...address,
  run: shortText,
  revision: count,
  role: z.enum(['game', 'lobby', 'draining']),
  onlineMode: z.boolean(),
  /** True if the server is behind a proxy. */
  proxied: z.optional(z.boolean()),
  /** True if the server lets no more clients in. */
  full: z.boolean(),
});

/** Only these fields can be read from a heartbeat in another format. */
const otherFormatStatus = z.object({
  format: z.int().check(z.refine((format) => format !== FORMAT)),
  name: serverName,
});

export const heartbeat = z.union([serverStatus, otherFormatStatus]);

export const roundStatus = z.object({
  game: shortText,
  round: shortText,
  /** The id of the map. It differs from `round` for a copy. */
  arena: shortText,
  name: z.string(),
  phase: z.enum([Stage.WAITING, Stage.PREPARING, Stage.PLAYING, Stage.RESETTING]),
  players: count,
  limit: count,
  listed: z.array(z.object({ name: shortText, prefix: z.string(), away: z.boolean() })),
  /**
   * The time at which the round's timer was 0, in milliseconds since 1970. Other servers calculate
   * the timer from it, so the timer does not have to be published every second.
   */
  since: z.optional(z.number()),
  duration: z.optional(z.number()),
  /** Missing if the round cannot be joined. `free` is missing if the round has no player limit. */
  seats: z.optional(z.object({ taken: count, free: z.optional(count), started: z.boolean() })),
  newCopy: z.optional(z.literal(true)),
});

const guest = z.object({ ...playerFields, home: z.optional(z.object(address)) });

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

const messageType = <T extends string, S extends z.core.$ZodShape>(
  type: T,
  shape: S,
): z.ZodMiniObject<{ type: z.ZodMiniLiteral<T> } & S> =>
  z.object({ type: z.literal(type), ...shape });

const body = z.discriminatedUnion('type', [
  messageType('rounds', { revision: count, set: z.array(roundStatus), gone: z.array(z.string()) }),
  /** The sender has written all of its rounds again, so the receiver must read them. */
  messageType('rewritten', { revision: count }),
  messageType('goodbye', {}),
  /** If the guests are a party, the first guest is its leader. */
  messageType('reserve', {
    id: shortText,
    game: shortText,
    round: shortText,
    guests: z.array(guest).check(z.minLength(1), z.maxLength(1000)),
  }),
  messageType('reserved', { id: shortText, answer: z.union([z.array(shortText), refusal]) }),
  messageType('release', { id: shortText }),
  messageType('invite', {
    id: shortText,
    leader: z.object(playerFields),
    guest: shortText,
    command: shortText,
  }),
  messageType('accept', { id: shortText, game: shortText, leader: shortText, guest: shortText }),
  messageType('agreed', { id: shortText, yes: z.boolean() }),
  messageType('parted', { player: shortText }),
  messageType('result', { id: shortText, game: shortText, player: z.object(playerFields), gains }),
  messageType('counted', { id: shortText }),
  messageType('event', { event: shortText, payload: z.unknown() }),
]);

export const envelope = z.object({
  format: z.literal(FORMAT),
  name: serverName,
  run: shortText,
  body,
});

export type ServerStatus = z.infer<typeof serverStatus>;
export type Address = Pick<ServerStatus, keyof typeof address>;
export type RoundStatus = z.infer<typeof roundStatus>;
export type Guest = z.infer<typeof guest>;
export type ReservationRefusal = z.infer<typeof refusal>;
export type StatGains = z.infer<typeof gains>;
export type Body = z.infer<typeof body>;
export type Message<T extends Body['type']> = Extract<Body, { type: T }>;

export interface Sender {
  readonly name: string;
  readonly run: string;
}

export const takesPlayers = ({ role, full }: ServerStatus): boolean => role !== 'draining' && !full;

/** Returns the key of a round in Redis. It is unique, because no game's id has a line break. */
export const keyOf = ({ game, round }: Pick<RoundStatus, 'game' | 'round'>): string =>
  `${game}\n${round}`;
