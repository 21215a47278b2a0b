import { messageOf, show } from '@arenakit/base';
import type { FeatureContext, Minigame, ScheduledEvent } from '@arenakit/core';
import { listings } from '@arenakit/matchmaking';
import { network } from '@arenakit/network';
import type { Announcer, News } from './announcer.js';
import { nextStart } from './cron.js';
import { couldHold, starterFor, type EventStarter } from './starters.js';

const DEFAULT_JOIN_SECONDS = 60;
const DEFAULT_ANNOUNCEMENTS = [600, 300, 10];
/** An event that has found no free arena for this long after its time is called off. */
const LONGEST_DELAY_SECONDS = 600;
/** A claim outlasts the longest `joinTime`, and any likely difference between the servers' clocks. */
const CLAIM_SECONDS = 3 * 60 * 60;
/** An announcement that is this many seconds late would name the wrong time. */
const STALE_SECONDS = 5;

interface TimerContext {
  readonly engine: FeatureContext;
  readonly mg: Minigame;
  readonly announcer: Announcer;
}

/** One start of an event, from the invitation on, on the server that holds it. */
interface OpenEvent {
  readonly starter: EventStarter;
  readonly dueAt: number;
  /** This is later than `dueAt` if the event has had to wait for an arena. */
  startsAt: number;
  /** The players' last news. It is undefined at first. */
  told?: Pick<News, 'kind' | 'round'>;
}

/** Announces, opens and starts one event, each time that its schedule says. */
export class EventTimer {
  readonly event: ScheduledEvent;
  readonly #context: TimerContext;
  #nextAt: number | undefined;
  #open: OpenEvent | undefined;
  #claiming = false;
  #closed = false;
  #checkedAt: number;

  constructor(context: TimerContext, event: ScheduledEvent) {
    this.event = event;
    this.#context = context;
    this.#checkedAt = context.engine.host.now();
    this.#nextAt = nextStart(event, this.#checkedAt);
  }

  get startsAt(): number | undefined {
    return this.#open?.startsAt ?? this.#nextAt;
  }

  update(): void {
    if (this.#closed) return;
    const now = this.#context.engine.host.now();
    if (this.#open) this.#updateOpen(this.#open, now);
    else if (this.#nextAt !== undefined && !this.#claiming) this.#updateNext(this.#nextAt, now);
    this.#checkedAt = Math.max(this.#checkedAt, now);
  }

  /** Calls the event off, if players have been invited. */
  close(): void {
    this.#closed = true;
    if (this.#open) this.#finish('called-off');
  }

  /** Stops the timer without a word. The plugin is unloading, and a reload opens the event again. */
  abort(): void {
    this.#closed = true;
    this.#open = undefined;
  }

  get #joinMs(): number {
    return (this.event.joinTime ?? DEFAULT_JOIN_SECONDS) * 1000;
  }

  /** Returns the announcement whose time has come since the last update, in seconds. */
  #dueAnnouncement(startsAt: number, now: number): number | undefined {
    const since = Math.max(this.#checkedAt, now - STALE_SECONDS * 1000);
    return (this.event.announce ?? DEFAULT_ANNOUNCEMENTS).find((seconds) => {
      const time = startsAt - seconds * 1000;
      return time > since && time <= now;
    });
  }

  #updateNext(startsAt: number, now: number): void {
    const { engine, mg, announcer } = this.#context;
    const { name } = this.event;
    if (now < startsAt - this.#joinMs) {
      const seconds = this.#dueAnnouncement(startsAt, now);
      if (seconds !== undefined) announcer.tellThisServer('soon', { name, seconds });
      return;
    }
    this.#nextAt = nextStart(this.event, Math.max(now, startsAt));
    if (now > startsAt + STALE_SECONDS * 1000) {
      mg.log.warn(`The event ${show(name)} is left out once, because its time has passed.`);
    } else if (couldHold(mg, this.event)) void engine.tasks.track(this.#claim(startsAt));
    else if (!mg.use(listings).closed && mg.use(network).servers.length === 1) {
      announcer.tellThisServer('no-arena', { name });
    }
  }

  /** Opens the event, unless another server of the network has claimed it first. */
  async #claim(startsAt: number): Promise<void> {
    const { engine, mg, announcer } = this.#context;
    const { name } = this.event;
    this.#claiming = true;
    const isOurs = await mg
      .use(network)
      .claim(`${name}:${startsAt}`, CLAIM_SECONDS)
      .catch((error: unknown) => {
        mg.log.warn(`The event ${show(name)} needs the network to start: ${messageOf(error)}`);
        if (!this.#closed) announcer.tellThisServer('called-off', { name });
        return false;
      });
    this.#claiming = false;
    if (!isOurs || this.#closed) return;
    this.#open = { starter: starterFor(mg, this.event), dueAt: startsAt, startsAt };
    this.#updateOpen(this.#open, engine.host.now());
  }

  #updateOpen(open: OpenEvent, now: number): void {
    if (open.starter.startedEarly) return this.#finish('started');
    if (!couldHold(this.#context.mg, this.event)) return this.#finish('no-arena');
    const invitation = open.starter.open();
    if (!invitation) {
      if (now > open.dueAt + LONGEST_DELAY_SECONDS * 1000) return this.#finish('no-arena');
      if (open.told?.kind !== 'waiting') this.#tell(open, { kind: 'waiting' });
    } else if (invitation.kind !== open.told?.kind || invitation.round !== open.told.round) {
      // Players get the whole time to join, also if the arena has become free late.
      if (open.told?.kind === 'waiting') open.startsAt = now + this.#joinMs;
      this.#tell(open, invitation, Math.max(0, Math.ceil((open.startsAt - now) / 1000)));
    } else if (now >= open.startsAt) {
      this.#finish(open.starter.start());
    } else {
      const seconds = this.#dueAnnouncement(open.startsAt, now);
      if (seconds !== undefined) this.#tell(open, invitation, seconds);
    }
  }

  #tell(open: OpenEvent, news: Pick<News, 'kind' | 'round'>, seconds?: number): void {
    open.told = news;
    this.#context.announcer.tellEveryServer({ ...news, name: this.event.name, seconds });
  }

  #finish(kind: News['kind']): void {
    const open = this.#open;
    this.#open = undefined;
    this.#context.announcer.tellEveryServer({ kind, name: this.event.name });
    open?.starter.close();
  }
}
