import { Stage, type Round } from '@arenakit/core';

/** Returns true while a round is waiting for players or counting down. */
export const isBeforePlay = ({ phase }: Round): boolean =>
  phase === Stage.WAITING || phase === Stage.PREPARING;
