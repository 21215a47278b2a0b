import { idOf } from '@arenakit/base';
import type { Engine, Round, Storage } from '@arenakit/core';
import type { HeadlessHost, HeadlessPlayer } from '@arenakit/headless';
import type { Changes, HostInterceptor, PlayerCall } from '@arenakit/headless/internal';
import { RecordingError } from '../errors.js';
import { Causes } from './causes.js';
import { Files, type RecordTo } from './files.js';
import { RoundRecorder } from './round-recorder.js';
import { Shelves, type Outcome } from './shelves.js';
import { identityOf } from './start.js';

/** Writes each round that an engine plays on the headless host to a file of its own. */
export class Recorder {
  readonly #files: Files;
  readonly #causes = new Causes();
  readonly #shelves = new Shelves((plugin) => this.#follow(plugin));
  readonly #rounds = new Map<Round, RoundRecorder>();
  /** Those with a play under way. */
  readonly #rolling = new Set<RoundRecorder>();
  /** Where each player last asked for a place, which they may no longer have. */
  readonly #seats = new Map<string, RoundRecorder>();
  readonly #detach: (() => unknown)[] = [];

  /** Throws if nothing can be written there. */
  constructor(to: RecordTo) {
    this.#files = new Files(to);
  }

  /** Give the engine this in place of each storage, so that plugins' data is recorded. */
  watch(storage: Storage): Storage {
    return this.#shelves.watch(storage);
  }

  /** Call it before anyone connects. */
  attach(host: HeadlessHost, engine: Engine): void {
    const onBlock = (...[world, position, block]: Changes['block']): void => {
      if (this.#causes.ticking) return;
      for (const recorder of this.#rolling) {
        if (recorder.studio.round.arena.world === world.name)
          recorder.blockChanged(position, block);
      }
    };
    host.changes.on('block', onBlock);
    for (const mg of engine.minigames)
      for (const round of mg.rounds) this.#add(host, engine, round);
    this.#detach.push(
      () => host.changes.off('block', onBlock),
      engine.observe((name, event) => {
        const { round } = event as { round: Round };
        if (name === 'round:created') this.#add(host, engine, round);
        if (name === 'round:destroyed') this.#rounds.delete(round);
        if (name === 'config:updated') this.#noteConfig();
      }),
      host.interceptors.register(this.#interceptorFor(host)),
    );
  }

  /** Resolves when the rounds that are over are in their files. */
  settle(): Promise<void> {
    return this.#files.settle();
  }

  /** A round that is still being played is kept up to here. Rejects if any could not be written. */
  async close(): Promise<void> {
    for (const detach of this.#detach.splice(0)) detach();
    for (const recorder of this.#rounds.values()) recorder.detach();
    this.#rounds.clear();
    this.#causes.close();
    await this.settle();
    const [fault] = this.#files.faults.splice(0);
    if (fault) throw new RecordingError(fault);
  }

  #add(host: HeadlessHost, engine: Engine, round: Round): void {
    const recorder: RoundRecorder = new RoundRecorder({
      host,
      engine,
      round,
      access: engine.replayAccess(round),
      shelf: this.#shelves.of(idOf(round.plugin)),
      causes: this.#causes,
      seated: (player) => this.#seats.set(player, recorder),
      reel: () => {
        const reel = this.#files.reelFor(round, host, () => this.#stopped(recorder));
        if (reel) this.#rolling.add(recorder);
        return reel;
      },
    });
    this.#rounds.set(round, recorder);
  }

  #stopped(recorder: RoundRecorder): void {
    this.#rolling.delete(recorder);
    for (const [player, where] of this.#seats) if (where === recorder) this.#seats.delete(player);
  }

  #recorderOf(player: string): RoundRecorder | undefined {
    const recorder = this.#seats.get(player);
    return recorder?.tape && recorder.studio.access.holds(player) ? recorder : undefined;
  }

  #interceptorFor(host: HeadlessHost): HostInterceptor<HeadlessPlayer> {
    return {
      tick: (run) => {
        for (const recorder of this.#rolling) recorder.beforeTick();
        this.#causes.tick(run);
      },
      connect: (player, run) => {
        const recorder = host.getPlayer(player.id) ? undefined : this.#recorderOf(player.id);
        if (recorder) recorder.step({ input: 'connect', profile: identityOf(player) }, run);
        else this.#causes.run(undefined, run);
      },
      disconnect: (player, run) => {
        const isCurrent = host.getPlayer(player.id) === player;
        const recorder = isCurrent ? this.#recorderOf(player.id) : undefined;
        if (recorder) recorder.step({ input: 'disconnect', player: player.id }, run);
        else this.#causes.run(undefined, run);
      },
      call: (call, run) => this.#onPlayerCall(call, run),
    };
  }

  #onPlayerCall<T>({ on, player, method, args }: PlayerCall<HeadlessPlayer>, run: () => T): T {
    const recorder = player.online ? this.#recorderOf(player.id) : undefined;
    if (!recorder) return on === 'body' ? run() : this.#causes.run(undefined, run);
    if (on === 'client') recorder.checkProfile(player);
    // A replay repeats the calls that the round itself makes, so they are not inputs.
    if (on === 'body' && recorder.tape?.inside) return run();
    // The host closes a menu by itself when a player dies.
    if (on === 'display' && recorder.tape?.nested) return run();
    return recorder.call(on, player.id, method, args, run);
  }

  #noteConfig(): void {
    for (const { tape, studio } of this.#rolling) {
      if (!tape || tape.inside) continue;
      if (studio.access.ownerConfig === tape.header.ownerConfig) continue;
      tape.note("the owner changed the plugin's config");
    }
  }

  #follow(plugin: string): (outcome: Outcome) => void {
    const following = [...this.#rolling].flatMap(({ tape, studio }) =>
      tape && idOf(studio.round.plugin) === plugin ? { tape, began: tape.tick } : [],
    );
    return (outcome) => {
      for (const { tape, began } of following) tape.write({ input: 'stored', ...outcome, began });
    };
  }
}
