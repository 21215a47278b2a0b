import {
  contains,
  Stage,
  type Block,
  type Json,
  type JsonObject,
  type Position,
  type ReplayHooks,
  type RoundCall,
} from '@arenakit/core';
import type { HeadlessPlayer } from '@arenakit/headless';
import { encode, type Target } from '../file/calls.js';
import { UNRECORDED_EVENTS, type Identity } from '../file/format.js';
import type { CauseTracker } from './cause-tracker.js';
import { captureJoiningPlayer, captureStart, identityOf, type RecordedRound } from './start.js';
import { RecordingWriter, type NewInput, type RecordingOutput } from './recording-writer.js';

export interface RoundRecorderContext extends RecordedRound {
  readonly causes: CauseTracker;
  /** Returns the output for the play that begins now, or undefined if it is not to be recorded. */
  openOutput(): RecordingOutput | undefined;
  /** Called when a player asks for a place in this round. */
  onJoinAttempt(player: string): void;
}

/** Records each play of one round, from its first join until its arena is restored. */
export class RoundRecorder {
  readonly context: RoundRecorderContext;
  writer: RecordingWriter | undefined;
  /** Every player who has joined this play, as the recording last described them. */
  readonly #participants = new Map<string, Identity>();
  readonly #detach: (() => void)[];
  #waitingSince: number;
  #pastWaiting = false;

  constructor(context: RoundRecorderContext) {
    const { round, access, engine } = context;
    this.context = context;
    this.#waitingSince = engine.tick;
    this.#detach = [
      engine
        .minigame(round.plugin)
        .extensions.replayHooks(round)
        .register({
          reserve: this.reserve,
          saved: this.saved,
          restored: (run) => this.restored(run),
          destroy: this.destroy,
          call: (call, run) => this.#onCall(call, run),
        }),
      access.observe((name, event) => this.#onEvent(name, event)),
    ];
  }

  reserve: Required<ReplayHooks>['reserve'] = (bodies, options, run) => {
    const { host, engine, round } = this.context;
    const writer = this.writer ?? this.#begin();
    if (!writer) return run();
    const players = bodies as readonly HeadlessPlayer[];
    const mg = engine.minigame(round.plugin);
    const isParticipant = (id: string): boolean =>
      this.#participants.has(id) || players.some((p) => p.id === id);
    const order = host.players.map(({ id }) => id).filter(isParticipant);
    const arrivals = players.map((player) => captureJoiningPlayer(player, mg));
    for (const { id } of players) this.context.onJoinAttempt(id);
    const input: NewInput = { input: 'join', players: arrivals, ...options, order };
    const result = writer.attempt(input, 'player:join', run, (held) => typeof held === 'string');
    if (typeof result !== 'string')
      for (const player of players) this.#addParticipant(writer, player);
    else if (this.context.access.idle) this.#finish();
    return result;
  };

  saved: Required<ReplayHooks>['saved'] = ([first], fault, run) =>
    this.step({ input: 'saved', player: first?.id ?? '', fault }, () => run(fault));

  restored(run: () => void): void {
    const { writer } = this;
    this.step({ input: 'restored' }, run);
    // There was no reset, since everyone left before it began.
    if (this.writer === writer) this.#finish();
  }

  destroy: Required<ReplayHooks>['destroy'] = (reason, run) => {
    if (reason === 'unload' || reason === 'shutdown') this.step({ input: 'destroy', reason }, run);
    else if (this.writer?.inside) run();
    else this.step({ input: 'destroy', reason: 'destroyed' }, run);
  };

  step<T>(input: NewInput, run: () => T): T {
    return this.writer ? this.writer.step(input, run) : run();
  }

  /** Records a call, and then runs it. */
  call<T>(
    on: Target,
    player: string | undefined,
    method: string,
    given: readonly unknown[],
    run: () => T,
  ): T {
    let args: Json[];
    try {
      args = given.map((arg) => encode(arg));
    } catch {
      this.writer?.note(`${on}.${method} was called from outside, with something that is not data`);
      return run();
    }
    return this.step({ input: 'call', on, player, method, args }, run);
  }

  /** Records a change of language or permissions. No event reports these, so they are compared. */
  checkProfile(player: HeadlessPlayer): void {
    const { id, locale, permissions } = player;
    const known = this.#participants.get(id);
    if (!known || (known.locale === locale && known.permissions === permissions)) return;
    this.#participants.set(id, identityOf(player));
    this.writer?.write({ input: 'profile', player: id, profile: { locale, permissions } });
  }

  beforeTick(): void {
    const { host, round } = this.context;
    for (const { id } of round.players) {
      const player = host.getPlayer(id);
      if (player) this.checkProfile(player);
    }
    this.writer?.beforeTick();
  }

  blockChanged(position: Position, block: Block): void {
    const { writer } = this;
    if (!writer || writer.inside) return;
    if (!contains(this.context.round.arena.bounds ?? writer.header.region.bounds, position)) return;
    writer.write({ input: 'block', position, block: block as unknown as JsonObject });
  }

  detach(): void {
    this.#finish('stopped');
    for (const detach of this.#detach) detach();
  }

  #onCall<T>({ target, player, method, args }: RoundCall, run: () => T): T {
    if (method === 'emit' && UNRECORDED_EVENTS.has(String(args[0]))) return run();
    const opens = method === 'start' || method === 'setStage';
    if (!this.writer && opens && this.#begin()) {
      const result = this.call(target, player, method, args, run);
      if (this.context.access.idle) this.#finish();
      return result;
    }
    return !this.writer || this.writer.inside
      ? run()
      : this.call(target, player, method, args, run);
  }

  #begin(): RecordingWriter | undefined {
    const { access, round, host, causes } = this.context;
    const output = access.idle && round.stage === Stage.WAITING && this.context.openOutput();
    if (!output) return undefined;
    this.#pastWaiting = false;
    const header = captureStart(this.context, this.#waitingSince);
    return (this.writer = new RecordingWriter(header, host, causes, output));
  }

  #addParticipant(writer: RecordingWriter, player: HeadlessPlayer): void {
    const { id: key } = player;
    const { cache } = this.context;
    for (const [collection, storage] of this.#participants.has(key) ? [] : cache.collections) {
      const bring = (document: Json | undefined): void => {
        if (document !== undefined) writer.write({ input: 'brought', collection, key, document });
      };
      const kept = cache.get(collection, key);
      if (kept !== undefined || !cache.partial) bring(kept);
      else storage.read(collection, key).then(bring, () => undefined);
    }
    this.#participants.set(key, identityOf(player));
  }

  #onEvent(name: string, event: object): void {
    const { round, engine } = this.context;
    const { writer } = this;
    if (name === 'stage:changed' && round.stage === Stage.WAITING) this.#waitingSince = engine.tick;
    if (!writer || UNRECORDED_EVENTS.has(name)) return;
    if (!writer.inside) writer.note(`${name} was caused by something outside the round`);
    writer.event(name, event);
    this.#pastWaiting ||= round.stage !== Stage.WAITING && round.stage !== Stage.RESETTING;
    if (name === 'round:reset' || name === 'round:destroyed') this.#finish('over');
  }

  /** A play that never got past waiting is not kept. */
  #finish(end?: 'over' | 'stopped'): void {
    const { writer } = this;
    this.writer = undefined;
    this.#participants.clear();
    writer?.close(this.#pastWaiting ? end : undefined);
  }
}
