import { guard, show } from '@arenakit/base';
import { InvalidArgumentError, TICKS_PER_SECOND } from '@arenakit/core';
import type {
  Cancel,
  Entity,
  FeatureContext,
  Item,
  Location,
  Minigame,
  Round,
} from '@arenakit/core';
import { toTicks } from '@arenakit/core/internal';
import { entities } from '@arenakit/entities';
import type { Label } from '@arenakit/ui';
import type { LinkedScope } from '@arenakit/ui/internal';
import { showCountdown } from './countdown.js';

/** A number of seconds, or a function that returns it. The function is called after each drop. */
export type Interval = number | (() => number);

export interface GeneratorParts {
  readonly mg: Minigame;
  readonly engine: FeatureContext;
  readonly round: Round;
  readonly location: Location;
  readonly item: Item;
  readonly cap: number;
  readonly countdown: Label | undefined;
  readonly lifetime: LinkedScope;
}

export function ticksOf(every: Interval): number {
  const seconds = typeof every === 'function' ? every() : every;
  if (seconds > 0) return toTicks(seconds, "A generator's interval");
  throw new InvalidArgumentError(
    `A generator's interval is above 0 seconds, not ${show(seconds)}.`,
  );
}

/** Drops an item at one place again and again, while few enough of its items are on the ground. */
export class ItemGenerator {
  readonly #parts: GeneratorParts;
  readonly #redraw: (() => void) | undefined;
  #every: Interval;
  /** The last interval that was valid. It is used again if the plugin's function fails. */
  #ticks: number;
  #dueAt = 0;
  #cancelDrop: Cancel | undefined;
  #dropped: Entity[] = [];

  /** @internal */
  constructor(parts: GeneratorParts, every: Interval, ticks: number) {
    this.#parts = parts;
    this.#every = every;
    this.#ticks = ticks;
    this.#schedule(ticks);
    parts.lifetime.onClose(() => this.#cancelDrop?.());
    if (parts.countdown === undefined || !this.running) return;
    try {
      this.#redraw = showCountdown(parts, parts.countdown, () => this.secondsLeft);
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  /** This is false after `stop`, and after the generator's scope or play has ended. */
  get running(): boolean {
    return this.#parts.lifetime.open;
  }

  /** The seconds until the next drop, rounded up. */
  get secondsLeft(): number {
    return this.running ? Math.ceil(this.#ticksLeft / TICKS_PER_SECOND) : 0;
  }

  /** How many of the items that this generator has dropped are still on the ground. */
  get count(): number {
    return this.#dropped.reduce((sum, it) => sum + (it.present ? (it.item?.count ?? 0) : 0), 0);
  }

  /** Changes the interval. The next drop comes after the new interval, unless it was due sooner. */
  setEvery(every: Interval): void {
    this.#ticks = ticksOf(every);
    this.#every = every;
    if (this.#ticks < this.#ticksLeft) this.#schedule(this.#ticks);
  }

  /** Stops the generator. The items on the ground stay there. */
  stop(): void {
    this.#parts.lifetime.close();
  }

  get #ticksLeft(): number {
    return this.#dueAt - this.#parts.engine.scheduler.now;
  }

  #schedule(ticks: number): void {
    const { round, engine } = this.#parts;
    if (!this.running) return;
    this.#cancelDrop?.();
    this.#dueAt = engine.scheduler.now + ticks;
    this.#cancelDrop = round.delay(ticks / TICKS_PER_SECOND, () => this.#drop());
    this.#redraw?.();
  }

  #drop(): void {
    const { mg, round, location, item, cap } = this.#parts;
    guard(mg.log, "A generator's interval", () => (this.#ticks = ticksOf(this.#every)), undefined);
    this.#schedule(this.#ticks);
    this.#dropped = this.#dropped.filter(({ present }) => present);
    const count = Math.min(item.count, cap - this.count);
    if (count <= 0 || !this.running) return;
    // An item that merged into a player's dropped stack could not be counted any more.
    this.#dropped.push(
      mg.use(entities).drop(round, location, { ...item, count }, { merges: false }),
    );
  }
}
