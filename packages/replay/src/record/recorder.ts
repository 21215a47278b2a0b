import { idOf } from '@arenakit/base';
import type { Engine, Round, Storage } from '@arenakit/core';
import type { Client, HeadlessHost, HeadlessPlayer } from '@arenakit/headless';
import type { Changes } from '@arenakit/headless/internal';
import { RecordingError } from '../errors.js';
import { METHODS } from '../file/calls.js';
import { spy } from '../spy.js';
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
    const onClient = (client: Client): void => this.#watchClient(client);
    const onBlock = (...[world, position, block]: Changes['block']): void => {
      if (this.#causes.ticking) return;
      for (const recorder of this.#rolling) {
        if (recorder.studio.round.arena.world === world.name)
          recorder.blockChanged(position, block);
      }
    };
    host.changes.on('client', onClient).on('block', onBlock);
    for (const mg of engine.minigames)
      for (const round of mg.rounds) this.#add(host, engine, round);
    this.#detach.push(
      () => host.changes.off('client', onClient).off('block', onBlock),
      engine.observe((name, event) => {
        const { round } = event as { round: Round };
        if (name === 'round:created') this.#add(host, engine, round);
        if (name === 'round:destroyed') this.#rounds.delete(round);
        if (name === 'config:updated') this.#noteConfig();
      }),
      spy(host, ['simulate'], (_method, _args, run) => {
        for (const recorder of this.#rolling) recorder.beforeTick();
        return this.#causes.tick(run);
      }),
      spy(host, ['connect', 'disconnect'], (method, [given], run) => {
        const player = given as HeadlessPlayer;
        if (method === 'connect') this.#watchPlayer(player);
        const recorder = this.#recorderOf(player.id);
        const current = host.getPlayer(player.id);
        if (method === 'connect' ? !recorder || current : !recorder || current !== player) {
          return this.#causes.run(undefined, run);
        }
        return method === 'connect'
          ? recorder?.step({ input: 'connect', profile: identityOf(player) }, run)
          : recorder?.step({ input: 'disconnect', player: player.id }, run);
      }),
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
      backstage: engine.backstage(round),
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
    return recorder?.tape && recorder.studio.backstage.holds(player) ? recorder : undefined;
  }

  #watchClient(client: Client): void {
    const { player } = client;
    spy(client, METHODS.client, (method, args, run) => {
      const recorder = player.online ? this.#recorderOf(player.id) : undefined;
      if (!recorder) return this.#causes.run(undefined, run);
      recorder.checkProfile(player);
      return recorder.call('client', player.id, method, args, run);
    });
  }

  #watchPlayer(player: HeadlessPlayer): void {
    const find = (): RoundRecorder | undefined =>
      player.online ? this.#recorderOf(player.id) : undefined;
    spy(player.display, METHODS.display, (...call) => {
      const recorder = find();
      // The host closes a menu by itself, at a death.
      if (recorder?.tape?.nested) return call[2]();
      if (!recorder) return this.#causes.run(undefined, call[2]);
      return recorder.call('display', player.id, ...call);
    });
    spy(player, METHODS.body, (...call) => {
      const recorder = find();
      if (!recorder || recorder.tape?.inside) return call[2]();
      return recorder.call('body', player.id, ...call);
    });
  }

  #noteConfig(): void {
    for (const { tape, studio } of this.#rolling) {
      if (!tape || tape.inside) continue;
      if (studio.backstage.ownerConfig === tape.header.ownerConfig) continue;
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
