import * as z from 'zod/mini';

/** A round or a tournament that starts at set times. It is an item of the key `scheduledEvents`. */
export interface ScheduledEvent {
  /** The name that players see. */
  readonly name: string;
  /** The times at which it starts, such as `0 20 * * FRI` for each Friday at 20:00. */
  readonly cron: string;
  /** The time zone of `cron`, such as `Europe/Berlin`. The default is UTC. */
  readonly timeZone?: string;
  /** The default is `round`. */
  readonly type?: 'round' | 'tournament';
  /** The default is any arena. */
  readonly arena?: string;
  /** For how many seconds before the start players are invited to join. The default is 60. */
  readonly joinTime?: number;
  /** How many seconds before the start it is announced. The default is 600, 300 and 10. */
  readonly announce?: readonly number[];
}

const MOST_EVENTS = 100;
const text = z.string().check(z.trim(), z.minLength(1), z.maxLength(200));
const seconds = (most: number): z.ZodMiniType<number> => z.int().check(z.gte(1), z.lte(most));

/** Returns the schema of `scheduledEvents`. Core cannot read a schedule, so callers add those checks. */
export function scheduledEventsSchema(
  checks: Partial<Record<'cron' | 'timeZone', z.core.$ZodCheck<string>>> = {},
): z.ZodMiniType {
  const event = z.strictObject({
    name: text,
    cron: checks.cron ? text.check(checks.cron) : text,
    timeZone: z.optional(checks.timeZone ? text.check(checks.timeZone) : text),
    type: z.optional(z.enum(['round', 'tournament'])),
    arena: z.optional(text),
    joinTime: z.optional(seconds(60 * 60)),
    announce: z.optional(z.array(seconds(7 * 24 * 60 * 60))),
  });
  return z.array(event).check(
    z.maxLength(MOST_EVENTS),
    z.refine(
      (events) => new Set(events.map(({ name }) => name)).size === events.length,
      'each event needs a name of its own',
    ),
  );
}
