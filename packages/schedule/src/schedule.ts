import { check, didYouMean, guard, messageOf, show } from '@arenakit/base';
import type { Cancel, Feature, FeatureContext, Minigame, ScheduledEvent } from '@arenakit/core';
import { tournaments } from '@arenakit/match';
import { commandOffers } from '@arenakit/match/internal';
import { AsyncResource } from 'node:async_hooks';
import { Announcer } from './announcer.js';
import { eventsSchema } from './cron.js';
import { EventTimer } from './event-timer.js';

/** The next start of a scheduled event. */
export interface UpcomingEvent {
  readonly name: string;
  /** The time of the start, in milliseconds since 1970 on the host's clock. */
  readonly startsAt: number;
}

/** The API that `mg.use(schedule)` returns. */
export interface Schedule {
  /** The next start of each event in the config key `scheduledEvents`, the earliest first. */
  readonly upcoming: readonly UpcomingEvent[];
}

/** Runs some work after the current tick, as if the console had asked for it. */
type RunBetweenTicks = (work: () => void) => void;

/**
 * A recording leaves out the calls that a tick causes, because a replay makes them again. A replay
 * has no schedule, so the schedule's calls must reach a round from outside the tick.
 */
function betweenTicks({ tasks }: FeatureContext): RunBetweenTicks {
  return AsyncResource.bind((work: () => void) => void tasks.track(Promise.resolve().then(work)));
}

/** Keeps one timer for each event in a game's config. */
class GameSchedule implements Schedule {
  readonly #engine: FeatureContext;
  readonly #mg: Minigame;
  readonly #announcer: Announcer;
  readonly #runBetweenTicks: RunBetweenTicks;
  /** The timers by their events as JSON, so that an event that has not changed keeps its timer. */
  readonly #timers = new Map<string, EventTimer>();
  #events: readonly ScheduledEvent[] | undefined;
  #cleanups: Cancel[] = [];

  constructor(engine: FeatureContext, mg: Minigame, runBetweenTicks: RunBetweenTicks) {
    this.#runBetweenTicks = runBetweenTicks;
    this.#engine = engine;
    this.#mg = mg;
    this.#announcer = new Announcer(engine.host, mg);
    const checkArenas = (): Promise<void> => Promise.resolve(this.#warnOfMissingArenas());
    engine.plugins.watch(mg, {
      starting: checkArenas,
      filesReloaded: checkArenas,
      unloading: () => {
        for (const timer of this.#timers.values()) timer.abort();
        return Promise.resolve(this.#stop());
      },
    });
    mg.on('config:updated', () => this.#readConfig());
    this.#readConfig();
  }

  get upcoming(): UpcomingEvent[] {
    return [...this.#timers.values()]
      .flatMap(({ event: { name }, startsAt }) =>
        startsAt === undefined ? [] : { name, startsAt },
      )
      .sort((a, b) => a.startsAt - b.startsAt);
  }

  #readConfig(): void {
    const events = this.#mg.config.get('scheduledEvents');
    if (events === this.#events) return;
    this.#events = events;
    const wanted = new Map(events.map((event) => [JSON.stringify(event), event]));
    for (const [key, timer] of this.#timers) {
      if (wanted.delete(key)) continue;
      timer.close();
      this.#timers.delete(key);
    }
    for (const [key, event] of wanted) this.#add(key, event);
    if (this.#timers.size === 0) this.#stop();
    else if (this.#cleanups.length === 0) this.#start();
  }

  /** An owner's file has been checked already, but a plugin's own config has not. */
  #add(key: string, event: ScheduledEvent): void {
    const mg = this.#mg;
    try {
      check(eventsSchema, [event], (fault) => new Error(fault.replace(/^\W*0\W*/, '')));
      if (event.type === 'tournament') mg.use(tournaments);
      const context = { engine: this.#engine, mg, announcer: this.#announcer };
      this.#timers.set(key, new EventTimer(context, event));
    } catch (error) {
      mg.log.error(`The event ${show(event.name)} will not be held: ${messageOf(error)}`);
    }
  }

  #start(): void {
    const mg = this.#mg;
    const update = (): void =>
      this.#runBetweenTicks(() => {
        for (const timer of this.#timers.values()) {
          guard(mg.log, `The event ${show(timer.event.name)}`, () => timer.update(), undefined);
        }
      });
    this.#cleanups = [
      mg.repeat(1, update),
      // An event takes a free arena at once. Otherwise the queue would always take it first.
      mg.on('round:reset', update),
      mg.use(commandOffers).offer({
        name: 'events',
        replaceable: true,
        run: ({ reply }) => {
          for (const { name, startsAt } of this.upcoming) {
            const seconds = Math.max(0, (startsAt - this.#engine.host.now()) / 1000);
            reply('arenakit.schedule.soon', { name, seconds });
          }
        },
      }),
    ];
  }

  #stop(): void {
    for (const cleanup of this.#cleanups.splice(0)) cleanup();
  }

  #warnOfMissingArenas(): void {
    const mg = this.#mg;
    for (const { name, arena } of this.#events ?? []) {
      if (arena === undefined || mg.getArena(arena)) continue;
      const hint = didYouMean(
        arena,
        mg.arenas.map(({ id }) => id),
      );
      mg.log.warn(`The event ${show(name)} is held in ${show(arena)}, which is no arena.${hint}`);
    }
  }
}

/**
 * Starts the rounds and tournaments of the config key `scheduledEvents`, by the host's clock.
 * `arenakit serve` installs it for every plugin.
 *
 * @example
 * ```ts
 * import { schedule } from 'arenakit/schedule';
 *
 * mg.config.set({ scheduledEvents: [{ name: 'Daily Cup', cron: '0 20 * * *', type: 'tournament' }] });
 * const [next] = mg.use(schedule).upcoming;
 * if (next) mg.log.info(`${next.name} starts at ${new Date(next.startsAt).toISOString()}.`);
 * ```
 */
export const schedule: Feature<Schedule> = {
  name: 'schedule',
  shared: true,
  install(engine) {
    const runBetweenTicks = betweenTicks(engine);
    return (mg) => new GameSchedule(engine, mg, runBetweenTicks);
  },
};
