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
import type { Causes } from './causes.js';
import { arrivalOf, captureStart, identityOf, type Setting } from './start.js';
import { Tape, type NewInput, type Reel } from './tape.js';

export interface Studio extends Setting {
  readonly causes: Causes;
  /** Where the play that begins now goes. Undefined if it is not wanted. */
  reel(recorder: RoundRecorder): Reel | undefined;
  /** The player has a place in this round. */
  seated(player: string, recorder: RoundRecorder): void;
}

/** Records each play of one round, from its first join until its arena is restored. */
export class RoundRecorder {
  readonly studio: Studio;
  tape: Tape | undefined;
  /** Everyone who has joined this play, as the tape last described them. */
  readonly #cast = new Map<string, Identity>();
  readonly #detach: (() => void)[];
  #waitingSince: number;
  #begun = false;

  constructor(studio: Studio) {
    const { round, access, engine } = studio;
    this.studio = studio;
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
      access.observe((name, event) => this.#hear(name, event)),
    ];
  }

  reserve: Required<ReplayHooks>['reserve'] = (bodies, options, run) => {
    const { host, engine, round } = this.studio;
    const tape = this.tape ?? this.#begin();
    if (!tape) return run();
    const players = bodies as readonly HeadlessPlayer[];
    const mg = engine.minigame(round.plugin);
    const isCast = (id: string): boolean => this.#cast.has(id) || players.some((p) => p.id === id);
    const order = host.players.map(({ id }) => id).filter(isCast);
    const arrivals = players.map((player) => arrivalOf(player, mg));
    for (const { id } of players) this.studio.seated(id, this);
    const input: NewInput = { input: 'join', players: arrivals, ...options, order };
    const result = tape.attempt(input, 'player:join', run, (held) => typeof held === 'string');
    if (typeof result !== 'string') for (const player of players) this.#enrol(tape, player);
    else if (this.studio.access.idle) this.#finish();
    return result;
  };

  saved: Required<ReplayHooks>['saved'] = ([first], fault, run) =>
    this.step({ input: 'saved', player: first?.id ?? '', fault }, () => run(fault));

  restored(run: () => void): void {
    const { tape } = this;
    this.step({ input: 'restored' }, run);
    // There was no reset, since everyone left before it began.
    if (this.tape === tape) this.#finish();
  }

  destroy: Required<ReplayHooks>['destroy'] = (reason, run) => {
    if (reason === 'unload' || reason === 'shutdown') this.step({ input: 'destroy', reason }, run);
    else if (this.tape?.inside) run();
    else this.step({ input: 'destroy', reason: 'destroyed' }, run);
  };

  step<T>(input: NewInput, run: () => T): T {
    return this.tape ? this.tape.step(input, run) : run();
  }

  /** Writes the call down, and makes it. */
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
      this.tape?.note(`${on}.${method} was called from outside, with something that is not data`);
      return run();
    }
    return this.step({ input: 'call', on, player, method, args }, run);
  }

  /** A player's language and permissions change without a word, so they are looked at. */
  checkProfile(player: HeadlessPlayer): void {
    const { id, locale, permissions } = player;
    const known = this.#cast.get(id);
    if (!known || (known.locale === locale && known.permissions === permissions)) return;
    this.#cast.set(id, identityOf(player));
    this.tape?.write({ input: 'profile', player: id, profile: { locale, permissions } });
  }

  beforeTick(): void {
    const { host, round } = this.studio;
    for (const { id } of round.players) {
      const player = host.getPlayer(id);
      if (player) this.checkProfile(player);
    }
    this.tape?.beforeTick();
  }

  blockChanged(position: Position, block: Block): void {
    const { tape } = this;
    if (!tape || tape.inside) return;
    if (!contains(this.studio.round.arena.bounds ?? tape.header.region.bounds, position)) return;
    tape.write({ input: 'block', position, block: block as unknown as JsonObject });
  }

  detach(): void {
    this.#finish('stopped');
    for (const detach of this.#detach) detach();
  }

  #onCall<T>({ target, player, method, args }: RoundCall, run: () => T): T {
    if (method === 'emit' && UNRECORDED_EVENTS.has(String(args[0]))) return run();
    const opens = method === 'start' || method === 'setStage';
    if (!this.tape && opens && this.#begin()) {
      const result = this.call(target, player, method, args, run);
      if (this.studio.access.idle) this.#finish();
      return result;
    }
    return !this.tape || this.tape.inside ? run() : this.call(target, player, method, args, run);
  }

  #begin(): Tape | undefined {
    const { access, round, host, causes } = this.studio;
    const reel = access.idle && round.stage === Stage.WAITING && this.studio.reel(this);
    if (!reel) return undefined;
    this.#begun = false;
    const header = captureStart(this.studio, this.#waitingSince);
    return (this.tape = new Tape(header, host, causes, reel));
  }

  #enrol(tape: Tape, player: HeadlessPlayer): void {
    const { id: key } = player;
    const { shelf } = this.studio;
    for (const [collection, storage] of this.#cast.has(key) ? [] : shelf.collections) {
      const bring = (document: Json | undefined): void => {
        if (document !== undefined) tape.write({ input: 'brought', collection, key, document });
      };
      const kept = shelf.get(collection, key);
      if (kept !== undefined || !shelf.partial) bring(kept);
      else storage.read(collection, key).then(bring, () => undefined);
    }
    this.#cast.set(key, identityOf(player));
  }

  #hear(name: string, event: object): void {
    const { round, engine } = this.studio;
    const { tape } = this;
    if (name === 'stage:changed' && round.stage === Stage.WAITING) this.#waitingSince = engine.tick;
    if (!tape || UNRECORDED_EVENTS.has(name)) return;
    if (!tape.inside) tape.note(`${name} was caused by something outside the round`);
    tape.event(name, event);
    this.#begun ||= round.stage !== Stage.WAITING && round.stage !== Stage.RESETTING;
    if (name === 'round:reset' || name === 'round:destroyed') this.#finish('over');
  }

  /** A play that never got past waiting is not kept. */
  #finish(end?: 'over' | 'stopped'): void {
    const { tape } = this;
    this.tape = undefined;
    this.#cast.clear();
    tape?.close(this.#begun ? end : undefined);
  }
}
