import * as z from 'zod/mini';

const WORLD_EDGE = 30_000_000;
const HEIGHT_LIMIT = 4096;
const MAX_SPAWNS = 256;
const MAX_BOTS_AT_ONCE = 50;

const within = (least: number, most: number): z.ZodMiniNumber =>
  z.number().check(z.gte(least), z.lte(most));
const whole = (least: number, most: number): z.ZodMiniNumber =>
  z.int().check(z.gte(least), z.lte(most));

const coordinate = within(-WORLD_EDGE, WORLD_EDGE);
const column = z.object({ x: coordinate, z: coordinate });
const position = z.extend(column, { y: within(-HEIGHT_LIMIT, HEIGHT_LIMIT) });
const key = z.string().check(z.maxLength(2048));

const interest = z.partial(
  z.object({
    round: key,
    search: z.string().check(z.maxLength(100)),
    inUse: z.boolean(),
    page: z.int().check(z.gte(0)),
    ceiling: whole(-HEIGHT_LIMIT, HEIGHT_LIMIT),
    allEvents: z.boolean(),
  }),
);

const spawn = z.extend(position, { yaw: z.optional(z.number()), pitch: z.optional(z.number()) });

/** A command that an operator gives to a round. On the wire, it is called an `order`. */
const commandSchema = z.discriminatedUnion('type', [
  z.object({ type: z.enum(['start', 'end', 'reload']), round: key }),
  z.object({ type: z.literal('bots'), round: key, count: whole(1, MAX_BOTS_AT_ONCE) }),
  z.object({ type: z.literal('kick'), round: key, player: key }),
  z.object({
    type: z.literal('edit'),
    round: key,
    spawns: z.array(spawn).check(z.minLength(1), z.maxLength(MAX_SPAWNS)),
    bounds: z.optional(z.object({ min: position, max: position })),
  }),
]);

/** An action that a player takes with the keys or the mouse. */
const inputSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('steer'),
    x: whole(-1, 1),
    z: whole(-1, 1),
    jump: z.boolean(),
    sneak: z.boolean(),
  }),
  // The left button is held down at this place, until a `dig` arrives that has no place.
  z.object({ type: z.literal('dig'), at: z.optional(column) }),
  z.object({ type: z.literal('use'), at: column }),
  z.object({ type: z.literal('hold'), slot: whole(0, 8) }),
  z.object({ type: z.enum(['drop', 'respawn', 'close-menu']) }),
  z.object({
    type: z.literal('click-menu'),
    area: z.enum(['menu', 'own']),
    slot: whole(0, 53),
    button: z.enum(['left', 'right']),
    shift: z.boolean(),
  }),
]);

export const requestSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('watch'), interest }),
  z.object({ type: z.literal('order'), order: commandSchema }),
  z.object({ type: z.literal('input'), input: inputSchema }),
  z.object({
    type: z.literal('play'),
    round: key,
    name: z.string(),
    locale: z.optional(z.string().check(z.regex(/^[a-z]{2,3}(_[a-z0-9]{2,8})?$/))),
  }),
  z.object({ type: z.literal('say'), line: z.string() }),
  z.object({ type: z.literal('quit') }),
  // Controls the playback of a recording. A field that is left out does not change.
  z.object({
    type: z.literal('scrub'),
    tick: z.optional(z.int().check(z.gte(0))),
    playing: z.optional(z.boolean()),
    speed: z.optional(within(0.25, 16)),
  }),
]);

export type OperatorCommand = z.infer<typeof commandSchema>;
export type Input = z.infer<typeof inputSchema>;
export type Request = z.infer<typeof requestSchema>;

/** A request cannot be carried out. The message tells the person at the page why. */
export class RequestRefusedError extends Error {}
