import { guard } from '@arenakit/base';
import type { Logger } from '@arenakit/core';
import type { Gains } from './progress.js';

/** Collects the ways to give back what `on-buy` takes, and runs them if the write gains nothing. */
export function refundOnFailure(
  written: Promise<Gains>,
  log: Logger,
): (giveBack: () => void) => void {
  const lost = written.then(
    (gains) => gains.length === 0,
    () => true,
  );
  return (giveBack) => {
    const refund = (): Promise<unknown> => lost.then((isLost) => isLost && giveBack());
    guard(log, 'A refund', refund, undefined);
  };
}
