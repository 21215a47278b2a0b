import type { ScheduledEvent } from '@arenakit/core';
import { scheduledEventsSchema } from '@arenakit/core/internal';
import { Cron } from 'croner';
import * as z from 'zod/mini';

/**
 * Returns the first start after `time`, or undefined if there is none. Both are in milliseconds
 * since 1970. It reads no clock and sets no timer.
 */
export function nextStart(
  { cron, timeZone = 'UTC' }: Pick<ScheduledEvent, 'cron' | 'timeZone'>,
  time: number,
): number | undefined {
  return new Cron(cron, { timezone: timeZone, mode: '5-part' }).nextRun(new Date(time))?.getTime();
}

function hasStart(event: Pick<ScheduledEvent, 'cron' | 'timeZone'>): boolean {
  try {
    return nextStart(event, 0) !== undefined;
  } catch {
    return false;
  }
}

/** The schema of `scheduledEvents`, with checks that each schedule and time zone can be used. */
export const eventsSchema: z.ZodMiniType = scheduledEventsSchema({
  cron: z.refine(
    // croner would read text with a colon as one date.
    (cron: string) => !cron.includes(':') && hasStart({ cron }),
    "expected a minute, hour, day, month and weekday that can occur, such as '0 20 * * FRI'",
  ),
  timeZone: z.refine(
    (timeZone: string) => hasStart({ cron: '* * * * *', timeZone }),
    'expected a time zone such as Europe/Berlin or UTC',
  ),
});
