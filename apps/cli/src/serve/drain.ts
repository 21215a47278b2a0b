import { clauseOf } from '@arenakit/base';
import type { Logger } from '@arenakit/core';
import type { Membership } from '@arenakit/network/internal';

/** How long after its limit a drain may still take to send the players away. */
const LEAVING_SECONDS = 45;

/** Returns a function that starts to drain. The server always stops in the end. */
export function drainOnce(
  membership: Pick<Membership, 'drain'>,
  maxSeconds: number,
  log: Logger,
  stop: () => void,
): () => void {
  let draining: Promise<void> | undefined;

  async function drain(): Promise<void> {
    // The network counts its limit in ticks, which fall behind the clock on a slow server.
    const overdue = setTimeout(
      () => {
        log.warn('Draining takes too long, so the server stops now.');
        stop();
      },
      (maxSeconds + LEAVING_SECONDS) * 1000,
    );
    try {
      await membership.drain(maxSeconds);
    } catch (error) {
      log.error(`Draining failed, so the server stops now: ${clauseOf(error)}.`, error);
    }
    clearTimeout(overdue);
    stop();
  }

  return () => {
    log.info(
      'Draining: this server takes no new rounds, and stops when its last one ends. ' +
        `Rounds get ${maxSeconds} seconds at most.`,
    );
    draining ??= drain();
  };
}
