import { frozenJson, sameJson, type Cancel, type Json, type JsonObject } from '@arenakit/base';
import { freeze } from 'immer';
import { ARENA_FORMAT } from '../arena/record.js';
import { CONFIG_SCHEMAS, type Config } from '../contracts/config-keys.js';
import { toDocument } from '../kernel/document.js';
import type { EndReason } from '../plugin-api/events.js';
import type { Round } from '../plugin-api/round.js';
import type { RoundRuntime } from '../round/round-runtime.js';
import type { PluginRuntime } from './plugin-runtime.js';

export interface PlayName {
  /** The round's id. */
  readonly arena: string;
  readonly template?: string | undefined;
  readonly number: number;
}

/**
 * The state of a play that has no players yet. Some players may have joined and left again.
 * Recordings store these keys, so they must not be renamed.
 */
export interface PlayState extends PlayName {
  /** The config values that were set on the round itself. */
  readonly config: JsonObject;
  /** The round's state. It is present only if it has been updated and can be stored as JSON. */
  readonly state?: JsonObject | undefined;
  /**
   * `dice` is the state of `round.random`. `spawnDice` is the state of the generator that shuffles
   * spawns.
   */
  readonly dice: readonly number[];
  readonly spawnDice: readonly number[];
  readonly spawnsLeft: readonly number[];
}

function asJson(state: object): JsonObject | undefined {
  try {
    return frozenJson(state, 'The state') as JsonObject;
  } catch {
    return undefined;
  }
}

/** Lets a recorder and a replay read and set the hidden parts of a round. */
export class RoundReplayAccess {
  readonly #plugin: PluginRuntime;
  readonly #round: RoundRuntime;

  constructor(plugin: PluginRuntime, round: Round) {
    this.#plugin = plugin;
    this.#round = plugin.rounds.require(round);
  }

  /** Whether the round's arena is idle, as it is between plays. */
  get idle(): boolean {
    return this.#round.arenaUse.idle;
  }

  /** The tick at which the round's plugin began to load. */
  get loadedAt(): number {
    return this.#plugin.loadedAt;
  }

  get rollbackBudget(): number {
    return this.#round.server.rollbacks.restorer.budget;
  }

  /** The values that the server's owner has set for the round's plugin. */
  get ownerConfig(): JsonObject {
    return this.#plugin.config.owner.layer.written;
  }

  /** The value of every config key in this round. */
  get config(): JsonObject {
    const { config } = this.#round;
    const keys = [...CONFIG_SCHEMAS.keys()] as (keyof Config)[];
    return Object.fromEntries(keys.map((key) => [key, config.get(key)])) as JsonObject;
  }

  /** The plugin's stored arenas, as pairs of key and document. */
  get storedArenas(): [string, Json][] {
    const { server, id } = this.#plugin;
    return [...server.storedArenas.documents]
      .filter(([, { plugin }]) => plugin === id)
      .map(([key, record]) => [key, toDocument(ARENA_FORMAT, record)]);
  }

  /** Returns whether a player is in the round, or has a seat reserved in it. */
  holds(player: string): boolean {
    const { server, roster } = this.#round;
    const seat = server.players.seats.get(player);
    if (seat) return roster.reservations.includes(seat);
    return server.players.members.get(player)?.round === this.#round;
  }

  /**
   * Calls `observer` for each of the round's events before its listeners run, even if the event has
   * no `round` field.
   */
  observe(observer: (name: string, event: object) => void): Cancel {
    return this.#round.channel.observe(observer, this.#plugin.log);
  }

  destroy(reason: EndReason): void {
    this.#round.destroy(reason);
  }

  capture(): PlayState {
    const { arena, play, generator, spawns } = this.#round;
    return {
      arena: arena.id,
      template: arena.template,
      number: play.number,
      config: Object.fromEntries(Object.entries(this.config).filter(([key]) => this.#hasOwn(key))),
      state: play.updated && asJson(this.#round.state),
      dice: generator.state,
      spawnDice: spawns.generator.state,
      spawnsLeft: spawns.left,
    };
  }

  /**
   * Restores a captured play. A config key that the plugin has already set on the round keeps its
   * value.
   */
  restore({ config, state, dice, spawnDice, spawnsLeft }: PlayState): void {
    const round = this.#round;
    const missing = Object.entries(config).filter(([key]) => !this.#hasOwn(key));
    if (missing.length > 0) round.config.set(Object.fromEntries(missing));
    if (state) round.state = freeze(state, true);
    round.generator.state = dice;
    round.spawns.generator.state = spawnDice;
    round.spawns.left = spawnsLeft;
  }

  #hasOwn(name: string): boolean {
    const key = name as keyof Config;
    return !sameJson(this.#round.config.get(key), this.#round.inheritedConfig(key));
  }
}
