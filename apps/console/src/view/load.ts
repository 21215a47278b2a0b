import { TICKS_PER_SECOND, type Cancel, type Engine } from '@arenakit/core';
import type { TickTimes } from '../tick-times.js';
import { Backlog } from './backlog.js';
import { KEPT, type Load } from './state.js';

/** Sums up each second of ticks. */
export class LoadLog extends Backlog<Load> {
  readonly close: Cancel;

  constructor(engine: Engine, tickTimes: TickTimes) {
    super(KEPT.load);
    const second: number[] = [];
    this.close = tickTimes.listen((milliseconds) => {
      if (second.push(milliseconds) < TICKS_PER_SECOND) return;
      const mean = second.reduce((sum, one) => sum + one) / second.length;
      this.add([engine.tick, mean, Math.max(...second.splice(0))]);
    });
  }
}
