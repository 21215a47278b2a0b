import { TICKS_PER_SECOND, type Cancel, type Engine } from '@arenakit/core';
import type { TickTimes } from '../tick-times.js';
import { UnsentItems } from './unsent-items.js';
import { HISTORY_LIMITS, type TickTimeSample } from './state.js';

/** Records the mean and the longest tick time of each second. */
export class TickTimeLog extends UnsentItems<TickTimeSample> {
  readonly close: Cancel;

  constructor(engine: Engine, tickTimes: TickTimes) {
    super(HISTORY_LIMITS.load);
    const second: number[] = [];
    this.close = tickTimes.listen((milliseconds) => {
      if (second.push(milliseconds) < TICKS_PER_SECOND) return;
      const mean = second.reduce((sum, one) => sum + one) / second.length;
      this.add([engine.tick, mean, Math.max(...second.splice(0))]);
    });
  }
}
