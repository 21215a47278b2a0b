import { guard } from '@arenakit/base';
import type { Logger } from '@arenakit/core';
import type { Gain } from './progress.js';

/**
 * Returns a function with which `on-buy` actions register their refunds. The refunds run if the
 * write fails, or if it gains no level.
 */
export function refundOnFailure(
  written: Promise<readonly Gain[]>,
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
