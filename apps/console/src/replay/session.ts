import { TICKS_PER_SECOND, type Plugin } from '@arenakit/core';
import { openReplay, type Recording, type Replay, type ReplayOptions } from '@arenakit/replay';
import { RequestRefusedError, type Request } from '../http/requests.js';
import type { PageSession } from '../http/page-connection.js';
import type { Greeting } from '../http/messages.js';
import { ViewFeed } from '../view/feed.js';
import type { ViewOptions, Timeline, Update } from '../view/state.js';
import { keyOf } from '../view/game-arena.js';

export interface ReplaySource {
  readonly recording: Recording;
  readonly game: Plugin;
  readonly options: ReplayOptions;
}

/** The session of a page that shows a recording. Each page has its own replay and position. */
export class ReplaySession implements PageSession {
  readonly greeting: Greeting;
  readonly #recording: Recording;
  readonly #opened: Promise<Replay>;
  /** The feed of the replay's latest engine. */
  #feed: ViewFeed | undefined;
  #afresh = false;
  #interest: ViewOptions = {};
  /** The tick that is shown. It is undefined during a seek. */
  #tick: number | undefined;
  /** The tick to show next. At a low speed, it may lie between two ticks. */
  #wanted = 0;
  #speed = 1;
  #playing: NodeJS.Timeout | undefined;
  #moving: Promise<void> | undefined;
  #fault: Error | undefined;
  #changed = (): void => undefined;

  constructor({ recording, game, options }: ReplaySource, timeline: Timeline) {
    this.greeting = { bots: false, timeline };
    this.#recording = recording;
    this.#opened = openReplay(recording, game, {
      ...options,
      onSetUp: (set) => {
        this.#feed = new ViewFeed(set);
        this.#afresh = true;
        this.#watch(this.#interest);
      },
    });
  }

  start(changed: () => void): void {
    this.#changed = changed;
    void this.#catchUp();
  }

  async handle(request: Request): Promise<void> {
    if (request.type === 'watch') return this.#watch(request.interest);
    if (request.type !== 'scrub')
      throw new RequestRefusedError('This is a recording, which cannot be changed.');
    const { tick, playing, speed = this.#speed } = request;
    const { ticks } = this.#recording;
    this.#speed = speed;
    if (playing && this.#wanted >= ticks) this.#wanted = 0;
    if (tick !== undefined) this.#wanted = Math.min(tick, ticks);
    if (playing === false) this.#pause();
    if (playing) this.#playing ??= setInterval(() => this.#advance(), 1000 / TICKS_PER_SECOND);
    await this.#catchUp();
  }

  refresh(): void {
    this.#feed?.refresh();
  }

  take(): Update | undefined {
    if (this.#fault) throw this.#fault;
    const tick = this.#tick;
    if (tick === undefined || !this.#feed) return undefined;
    const { set, log, cells } = this.#feed.take();
    const began = this.#recording.start.clock.engine;
    const playback = { tick, playing: this.#playing !== undefined, speed: this.#speed };
    const afresh = this.#afresh;
    this.#afresh = false;
    const timed = log?.map((line) => ({ ...line, tick: line.tick - began }));
    return { afresh, set: { ...set, playback }, cells, log: timed };
  }

  close(): void {
    this.#pause();
    this.#opened.then((replay) => replay.close()).catch(() => undefined);
  }

  #watch(interest: ViewOptions): void {
    const { game, arena } = this.#recording;
    this.#interest = { ...interest, round: keyOf(game, arena) };
    this.#feed?.watch(this.#interest);
  }

  #pause(): void {
    clearInterval(this.#playing);
    this.#playing = undefined;
  }

  /**
   * Moves playback on. It waits for a slow seek, so that playback does not jump ahead afterwards.
   */
  #advance(): void {
    if (this.#moving) return;
    this.#wanted = Math.min(this.#wanted + this.#speed, this.#recording.ticks);
    if (this.#wanted === this.#recording.ticks) this.#pause();
    void this.#catchUp();
  }

  /**
   * Seeks to the wanted tick. If several ticks are requested during a seek, it visits only the
   * last.
   */
  #catchUp(): Promise<void> {
    return (this.#moving ??= this.#move());
  }

  async #move(): Promise<void> {
    try {
      const replay = await this.#opened;
      do {
        this.#tick = undefined;
        await replay.seek(Math.floor(this.#wanted));
        this.#tick = replay.tick;
        this.refresh();
        this.#changed();
      } while (replay.tick !== Math.floor(this.#wanted));
    } catch (error) {
      this.#fault = error as Error;
      this.#changed();
    } finally {
      this.#moving = undefined;
    }
  }
}
