import { messageOf } from '@arenakit/base';
import { TICKS_PER_SECOND, type Logger } from '@arenakit/core';

const TICK_MS = 1000 / TICKS_PER_SECOND;
/** A longer stall is not made up for, which would run the game at a sprint. */
const LONGEST_CATCH_UP_MS = 500;
const WARN_EVERY_MS = 30_000;

/** Each tick is due at a multiple of 50 ms from the start, so lateness does not add up. */
export function startTicking(tick: () => void, log: Logger): () => void {
  let due = performance.now() + TICK_MS;
  let warnedAt = -Infinity;
  let timer = setTimeout(run, TICK_MS);

  function run(): void {
    const now = performance.now();
    if (now - due > LONGEST_CATCH_UP_MS) {
      if (now - warnedAt > WARN_EVERY_MS) {
        log.warn(`The server stalled, and skips ${Math.floor((now - due) / TICK_MS)} ticks.`);
        warnedAt = now;
      }
      due = now;
    }
    due += TICK_MS;
    // One tick a turn even when behind, so that sockets and writes get theirs.
    timer = setTimeout(run, Math.max(0, due - now));
    try {
      tick();
    } catch (error) {
      log.error(`A tick failed: ${messageOf(error)}`, error);
    }
  }

  return () => clearTimeout(timer);
}
