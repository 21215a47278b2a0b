import { clauseOf, sameJson } from '@arenakit/base';
import { keyOf, type RoundStatus } from '../wire/messages.js';
import type { RoundChanges } from '../wire/redis-store.js';
import type { MessageBus } from '../wire/message-bus.js';

const BATCH_MS = 50;
/** A round's timer counts whole seconds, so its start time is only known this exactly. */
const TIMER_TOLERANCE_MS = 1500;

/** Returns the round's current status, or undefined if there is no round to show. */
type Describe = () => RoundStatus | undefined;

function isSameStatus(old: RoundStatus, current: RoundStatus): boolean {
  const { since: oldStart = 0, ...oldRest } = old;
  const { since: currentStart = 0, ...currentRest } = current;
  return Math.abs(oldStart - currentStart) < TIMER_TOLERANCE_MS && sameJson(oldRest, currentRest);
}

/**
 * Writes this server's rounds to Redis. It writes only the rounds that have changed, unless Redis
 * has lost them all.
 */
export class RoundPublisher {
  readonly #bus: MessageBus;
  readonly #published = new Map<string, RoundStatus>();
  readonly #pending = new Map<string, Describe>();
  #timer: NodeJS.Timeout | undefined;
  #mustWriteAll = true;

  constructor(bus: MessageBus) {
    this.#bus = bus;
    bus.onHeartbeat((heartbeat) => {
      if (!heartbeat || heartbeat.roundsMissing) this.#mustWriteAll = true;
      if (this.#mustWriteAll) this.flush();
    });
  }

  /** Notes that a round may have changed. `describe` is called when the next batch is written. */
  markChanged(game: string, round: string, describe: Describe): void {
    this.#pending.set(keyOf({ game, round }), describe);
    this.#timer ??= setTimeout(() => this.flush(), BATCH_MS).unref();
  }

  /** Writes the pending changes at once. */
  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const bus = this.#bus;
    const changes = this.#collectChanges();
    const replaceAll = this.#mustWriteAll;
    if (!bus.online || (!replaceAll && changes.set.length + changes.gone.length === 0)) return;
    this.#mustWriteAll = false;
    const written = replaceAll ? { set: [...this.#published.values()], gone: [] } : changes;
    bus.store.write(bus.nextRevision(), written, { replaceAll }).catch((error: unknown) => {
      bus.reportFailure("publish this server's rounds")(error);
      this.#mustWriteAll = true;
    });
  }

  #collectChanges(): RoundChanges {
    const changes: RoundChanges = { set: [], gone: [] };
    for (const [key, describe] of this.#pending) {
      this.#pending.delete(key);
      const old = this.#published.get(key);
      const status = this.#tryDescribe(describe);
      if (!status && this.#published.delete(key)) changes.gone.push(key);
      if (!status || (old && isSameStatus(old, status))) continue;
      this.#published.set(key, status);
      changes.set.push(status);
    }
    return changes;
  }

  #tryDescribe(describe: Describe): RoundStatus | undefined {
    try {
      return describe();
    } catch (error) {
      return void this.#bus.log.error(`Could not publish a round: ${clauseOf(error)}.`, error);
    }
  }
}
