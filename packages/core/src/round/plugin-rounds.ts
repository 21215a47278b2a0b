import { assertFunction, show, type Cancel } from '@arenakit/base';
import type { ArenaCopies } from '../arena/copies.js';
import { assertPlayable, versionOf, type ArenaVersion } from '../arena/record.js';
import type { ArenaRegistry } from '../arena/registry.js';
import { RoundExistsError, StaleHandleError } from '../contracts/errors.js';
import type { EndReason } from '../plugin-api/events.js';
import type { Round } from '../plugin-api/round.js';
import type { StageRule } from '../plugin-api/stage-definition.js';
import type { ArenaRollback } from '../recovery/rollback/arena-rollback.js';
import type { Membership } from './members/membership.js';
import { PlayCounter } from './play-counter.js';
import type { RoundPlugin } from './round-context.js';
import { RoundRuntime, type RoundOwner, type RoundServer } from './round-runtime.js';

interface PluginWithArenas extends RoundPlugin {
  readonly arenas: ArenaRegistry;
  readonly copies: ArenaCopies;
  /** Throws once the plugin has begun to unload. */
  assertActive(): void;
  /** Throws once the plugin has finished unloading. */
  assertLoaded(): void;
}

/** Creates and keeps the rounds of one plugin. An arena has at most one round. */
export class PluginRounds implements RoundOwner {
  readonly plugin: PluginWithArenas;
  readonly server: RoundServer;
  readonly stageRules = new Set<StageRule>();
  readonly plays = new PlayCounter();
  readonly #rounds = new Map<string, RoundRuntime>();

  constructor(plugin: PluginWithArenas, server: RoundServer) {
    this.plugin = plugin;
    this.server = server;
  }

  /** The rounds, by the id of their arena. */
  get byId(): ReadonlyMap<string, RoundRuntime> {
    return this.#rounds;
  }

  /** Returns the runtime behind a round. Throws if it is destroyed, or belongs to another plugin. */
  require(round: Round): RoundRuntime {
    const runtime = this.#rounds.get(round?.id);
    if (runtime?.api === round) return runtime;
    throw new StaleHandleError(
      `The round in ${show(round?.id)} has been destroyed, or is not a round of ${this.plugin.name}.`,
    );
  }

  /** Returns the player's membership, if they are in one of this plugin's rounds. */
  membershipOf(player: { readonly id: string } | string): Membership | undefined {
    const { players } = this.server;
    const member = players.members.get(players.idOf(player));
    return member?.round.plugin === this.plugin ? member : undefined;
  }

  create(arenaName: string): RoundRuntime {
    this.plugin.assertActive();
    const version = this.plugin.arenas.require(arenaName);
    const { id } = version.arena;
    if (this.#rounds.has(id)) {
      throw new RoundExistsError(
        `Arena ${show(id)} of ${this.plugin.name} already has a round. Fetch it with getRound.`,
      );
    }
    this.#assertUsable(version);
    return this.#open(version);
  }

  createCopy(arenaName: string): RoundRuntime {
    const { arenas, copies } = this.plugin;
    this.plugin.assertActive();
    copies.assertSupported();
    const template = arenas.require(arenaName);
    this.#assertUsable(template);
    return this.#open(copies.copy(template));
  }

  /** Returns the round of an arena or a copy, set to the play with this number. Replays use it. */
  resume(id: string, template: string | undefined, play: number): RoundRuntime {
    this.plays.setCurrent(id, play);
    const existing = this.#rounds.get(id);
    if (existing && existing.play.number !== play) existing.nextPlay();
    if (existing) return existing;
    const { record } = this.plugin.arenas.require(template ?? id);
    // A replay lacks the blocks of a stored template. It takes them from its recording afterwards.
    if (this.plugin.copies.hasOwnWorld(record) && !this.server.worlds.temporary.has(record.world)) {
      this.plugin.copies.open(record.id);
    }
    if (template === undefined) return this.create(id);
    const { name: world } = this.plugin.copies.open(id, this.server.worlds.require(record.world));
    const spawns = record.spawns.map((spawn) => Object.freeze({ ...spawn, world }));
    return this.#open(versionOf({ ...record, id, template, world, spawns }));
  }

  /** Implements `mg.during`. The rule also applies to rounds that are in its stage already. */
  addStageRule(rule: StageRule): Cancel {
    this.plugin.assertLoaded();
    this.plugin.stages.get(rule.stage);
    assertFunction(rule.enter, `What runs during ${rule.stage}`);
    this.stageRules.add(rule);
    for (const { stages } of this.#rounds.values()) stages.scopes.enter(stages.current);
    return () => {
      this.stageRules.delete(rule);
      for (const { stages } of this.#rounds.values()) stages.scopes.close(rule);
    };
  }

  /** Called when the plugin's config or its owner's config has changed. */
  configChanged(): void {
    for (const { roster } of this.#rounds.values()) roster.updateNameTags();
  }

  arenaEdited(version: ArenaVersion): void {
    this.plugin.config.warnIfUnsupported(version.record.config);
    this.#rounds.get(version.arena.id)?.arenaUse.arenaEdited(version);
  }

  /** Destroys the arena's round, and the rounds of its copies. */
  arenaDeleted(id: string): void {
    this.#rounds.get(id)?.destroy('deleted');
    for (const round of [...this.#rounds.values()]) {
      if (round.arena.template === id) round.destroy('deleted');
    }
    this.plugin.copies.closeSoon(id);
  }

  /** Called when an arena has been restored. Its round goes back to waiting. */
  arenaIdle({ place, records }: ArenaRollback): void {
    const round = this.#rounds.get(place.arena);
    if (round && !round.arenaUse.idle) return;
    round?.arenaUse.useLatestVersion();
    const arena = this.plugin.arenas.find(place.arena)?.arena;
    if (arena && records.length > 0) {
      this.plugin.channel.emit('arena:restored', { arena, round: round?.api });
    }
    round?.stages.reopen();
  }

  destroyAll(reason: EndReason): void {
    for (const round of this.#rounds.values()) round.destroy(reason);
  }

  forget(arenaId: string): void {
    this.#rounds.delete(arenaId);
  }

  removeCopy(arenaId: string): void {
    this.plugin.copies.closeSoon(arenaId);
  }

  #assertUsable({ record }: ArenaVersion): void {
    this.server.worlds.require(record.world);
    assertPlayable(record);
    this.plugin.config.warnIfUnsupported(record.config);
  }

  #open(version: ArenaVersion): RoundRuntime {
    const round = new RoundRuntime(this, version);
    this.#rounds.set(version.arena.id, round);
    round.stages.begin();
    return round;
  }
}
