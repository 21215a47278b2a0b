import { messageOf } from '@arenakit/base';
import { TICKS_PER_SECOND, type Logger } from '@arenakit/core';

const TICK_MS = 1000 / TICKS_PER_SECOND;
/**
 * After a longer stall, the missed ticks are skipped. Running them all would make the game too
 * fast.
 */
const MAX_CATCH_UP_MS = 500;
const WARN_EVERY_MS = 30_000;

/**
 * Each tick is due at a multiple of 50 ms from the start, so lateness does not add up. Loading code
 * and worlds delays ticks, so there is no warning for a stall that began before `isReady` was true.
 */
export function startTicking(tick: () => void, log: Logger, isReady = () => true): () => void {
  let due = performance.now() + TICK_MS;
  let warnedAt = -Infinity;
  let wasReady = isReady();
  let timer = setTimeout(run, TICK_MS);

  function run(): void {
    const now = performance.now();
    if (now - due > MAX_CATCH_UP_MS) {
      if (wasReady && now - warnedAt > WARN_EVERY_MS) {
        log.warn(`The server stalled, and skips ${Math.floor((now - due) / TICK_MS)} ticks.`);
        warnedAt = now;
      }
      due = now;
    }
    due += TICK_MS;
    wasReady = isReady();
    // Even when it is late, only one tick runs in each turn of the event loop, so that sockets and
    // writes are served too.
    timer = setTimeout(run, Math.max(0, due - now));
    try {
      tick();
    } catch (error) {
      log.error(`A tick failed: ${messageOf(error)}`, error);
    }
  }

  return () => clearTimeout(timer);
}
