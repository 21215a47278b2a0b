import { Cron } from 'croner';
import * as z from 'zod/mini';

function isCronPattern(text: string): boolean {
  try {
    // croner would read a text with a colon as one date. Without a function, it starts no timer.
    return !text.includes(':') && new Cron(text).nextRun() !== null;
  } catch {
    return false;
  }
}

export const cronPattern = z
  .string()
  .check(z.refine(isCronPattern, "expected a cron pattern, such as '0 4 * * *' or '@hourly'"));
