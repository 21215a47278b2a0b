import { clauseOf, sameJson } from '@arenakit/base';
import { keyOf, type RoundCard } from '../wire/messages.js';
import type { Changes } from '../wire/registry.js';
import type { Station } from '../wire/station.js';

const BATCH_MS = 50;
/** A timer counts whole seconds, so when it began is known no better than this. */
const DRIFT_MS = 1500;

/** How the round is now, or undefined if there is none to show. */
type Describe = () => RoundCard | undefined;

function same({ since: a = 0, ...old }: RoundCard, { since: b = 0, ...card }: RoundCard): boolean {
  return Math.abs(a - b) < DRIFT_MS && sameJson(old, card);
}

/** Writes this server's rounds to Redis: what has changed, or all of them when Redis has lost them. */
export class Publisher {
  readonly #station: Station;
  readonly #cards = new Map<string, RoundCard>();
  readonly #stale = new Map<string, Describe>();
  #timer: NodeJS.Timeout | undefined;
  #incomplete = true;

  constructor(station: Station) {
    this.#station = station;
    station.onPulse((pulse) => {
      if (!pulse || pulse.forgotten) this.#incomplete = true;
      if (this.#incomplete) this.flush();
    });
  }

  /** It may have changed. */
  touch(game: string, round: string, describe: Describe): void {
    this.#stale.set(keyOf({ game, round }), describe);
    this.#timer ??= setTimeout(() => this.flush(), BATCH_MS).unref();
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const station = this.#station;
    const changes = this.#collect();
    const whole = this.#incomplete;
    if (!station.online || (!whole && changes.set.length + changes.gone.length === 0)) return;
    this.#incomplete = false;
    const written = whole ? { set: [...this.#cards.values()], gone: [] } : changes;
    station.registry.write(++station.revision, written, { whole }).catch(() => {
      this.#incomplete = true;
    });
  }

  #collect(): Changes {
    const changes: Changes = { set: [], gone: [] };
    for (const [key, describe] of this.#stale) {
      this.#stale.delete(key);
      const [old, card] = [this.#cards.get(key), this.#attempt(describe)];
      if (!card && this.#cards.delete(key)) changes.gone.push(key);
      if (!card || (old && same(old, card))) continue;
      this.#cards.set(key, card);
      changes.set.push(card);
    }
    return changes;
  }

  #attempt(describe: Describe): RoundCard | undefined {
    try {
      return describe();
    } catch (error) {
      return void this.#station.log.error(`Could not publish a round: ${clauseOf(error)}.`, error);
    }
  }
}
