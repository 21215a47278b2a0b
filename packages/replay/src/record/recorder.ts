import { idOf } from '@arenakit/base';
import type { Engine, Round, Storage } from '@arenakit/core';
import type { HeadlessHost, HeadlessPlayer } from '@arenakit/headless';
import type { Changes, HostInterceptor, PlayerCall } from '@arenakit/headless/internal';
import { RecordingError } from '../errors.js';
import { CauseTracker } from './cause-tracker.js';
import { RecordingFiles, type RecordTo } from './files.js';
import { RoundRecorder } from './round-recorder.js';
import { StorageWatcher, type StorageOutcome } from './storage-watcher.js';
import { identityOf } from './start.js';

/**
 * Writes each round that an engine plays on the headless host to a file of its own.
 *
 * @example
 * ```ts
 * import { createEngine } from 'arenakit';
 * import { createHeadlessHost } from 'arenakit/headless';
 * import { MemoryStorage } from 'arenakit/storage';
 * import { Recorder } from 'arenakit/testing';
 *
 * const recorder = new Recorder({ folder: 'rounds' });
 * const host = await createHeadlessHost();
 * const storage = recorder.watch(new MemoryStorage());
 * const engine = await createEngine({ host, storage, plugins: [plugin] });
 * recorder.attach(host, engine);
 *
 * await engine.stop();
 * await recorder.close();
 * ```
 */
export class Recorder {
  readonly #files: RecordingFiles;
  readonly #causes = new CauseTracker();
  readonly #storageWatcher = new StorageWatcher((plugin) => this.#onOperation(plugin));
  readonly #rounds = new Map<Round, RoundRecorder>();
  /** The recorders that are recording a play right now. */
  readonly #active = new Set<RoundRecorder>();
  /** The round that each player last asked to join. They may have left it since. */
  readonly #recorderByPlayer = new Map<string, RoundRecorder>();
  readonly #detach: (() => unknown)[] = [];

  /** Throws if the file or folder cannot be written to. */
  constructor(to: RecordTo) {
    this.#files = new RecordingFiles(to);
  }

  /** Wraps a storage so that plugins' data is recorded. Pass the result to the engine. */
  watch(storage: Storage): Storage {
    return this.#storageWatcher.watch(storage);
  }

  /** Starts recording. Call it before any player connects. */
  attach(host: HeadlessHost, engine: Engine): void {
    const onBlock = (...[world, position, block]: Changes['block']): void => {
      if (this.#causes.ticking) return;
      for (const recorder of this.#active) {
        if (recorder.context.round.arena.world === world.name)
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
        if (name === 'config:updated') this.#noteOwnerConfigChange();
      }),
      host.interceptors.register(this.#interceptorFor(host)),
    );
  }

  /** Resolves when every round that has ended is in its file. */
  settle(): Promise<void> {
    return this.#files.settle();
  }

  /**
   * Stops recording. A round that is still being played is kept up to this moment. Rejects if any
   * recording could not be written.
   */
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
      cache: this.#storageWatcher.of(idOf(round.plugin)),
      causes: this.#causes,
      onJoinAttempt: (player) => this.#recorderByPlayer.set(player, recorder),
      openOutput: () => {
        const output = this.#files.outputFor(round, host, () => this.#stopped(recorder));
        if (output) this.#active.add(recorder);
        return output;
      },
    });
    this.#rounds.set(round, recorder);
  }

  #stopped(recorder: RoundRecorder): void {
    this.#active.delete(recorder);
    for (const [player, where] of this.#recorderByPlayer)
      if (where === recorder) this.#recorderByPlayer.delete(player);
  }

  #recorderOf(player: string): RoundRecorder | undefined {
    const recorder = this.#recorderByPlayer.get(player);
    return recorder?.writer && recorder.context.access.holds(player) ? recorder : undefined;
  }

  #interceptorFor(host: HeadlessHost): HostInterceptor<HeadlessPlayer> {
    return {
      tick: (run) => {
        for (const recorder of this.#active) recorder.beforeTick();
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
        const { id, kickReason } = player;
        if (recorder) recorder.step({ input: 'disconnect', player: id, kickReason }, run);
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
    if (on === 'body' && recorder.writer?.inside) return run();
    // The host closes a menu by itself when a player dies.
    if (on === 'display' && recorder.writer?.nested) return run();
    return recorder.call(on, player.id, method, args, run);
  }

  #noteOwnerConfigChange(): void {
    for (const { writer, context } of this.#active) {
      if (!writer || writer.inside) continue;
      if (context.access.ownerConfig === writer.header.ownerConfig) continue;
      writer.note("the owner changed the plugin's config");
    }
  }

  #onOperation(plugin: string): (outcome: StorageOutcome) => void {
    const following = [...this.#active].flatMap(({ writer, context }) =>
      writer && idOf(context.round.plugin) === plugin ? { writer, began: writer.tick } : [],
    );
    return (outcome) => {
      for (const { writer, began } of following)
        writer.write({ input: 'stored', ...outcome, began });
    };
  }
}
