import { Stage, type Round } from '@arenakit/core';

export const isBeforePlay = ({ phase }: Round): boolean =>
  phase === Stage.WAITING || phase === Stage.PREPARING;
