import { createRandom, messageOf } from '@arenakit/base';
import {
  Stage,
  type Engine,
  type MGPlayer,
  type Minigame,
  type Position,
  type Random,
} from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import { Client, HeadlessPlayer, type HeadlessHost } from '@arenakit/headless';
import { Walker } from '@arenakit/headless/internal';
import { RoundJoiner } from './round-joiner.js';

const ATTACK_REACH = 3;

/**
 * Decides how a bot plays one game. It is called each tick while the bot is in a round and is not
 * spectating.
 *
 * @example
 * ```ts
 * import type { Brain } from 'arenakit/testing';
 *
 * export const wander: Brain = (bot, me) => {
 *   if (!bot.walking) bot.walkTo(bot.random.pick(me.round.arena.spawns));
 * };
 * ```
 */
// It is written as a method, so that a brain may use the types of its own game.
export type Brain = { think(bot: Bot, me: MGPlayer): void }['think'];

export interface BotOptions {
  readonly name: string;
  /** The default is `brawl`, which walks up to the nearest opponent and hits them. */
  readonly brain?: Brain;
}

/**
 * A player that the server controls. A bot joins a game by itself, and then its brain plays.
 *
 * @example
 * ```ts
 * const bot = server.addBot('Spleef', { name: 'Robo' });
 * await server.advance({ seconds: 30 });
 * bot.disconnect();
 * ```
 */
export class Bot {
  readonly player: HeadlessPlayer;
  /** Performs the bot's actions. The engine checks them as it checks any player's. */
  readonly client: Client;
  /** Random numbers, seeded from the engine's seed and the bot's name. */
  readonly random: Random;
  readonly #engine: Engine;
  readonly #game: string;
  readonly #brain: Brain;
  readonly #walker: Walker;
  readonly #joiner = new RoundJoiner(this);

  /** Connects the bot at once. `game` is the name of a plugin. */
  constructor(
    host: HeadlessHost,
    engine: Engine,
    game: string,
    { name, brain = brawl }: BotOptions,
  ) {
    this.player = new HeadlessPlayer(host, { name, id: `bot:${name.toLowerCase()}` });
    this.client = new Client(this.player);
    this.random = createRandom(engine.seed, 'bot', name);
    this.#engine = engine;
    this.#game = game;
    this.#brain = brain;
    host.connect(this.player);
    this.#walker = new Walker(this.client);
    host.changes.on('tick', this.#tick);
  }

  /** Whether the bot has a place to walk to. */
  get walking(): boolean {
    return this.#walker.goal !== undefined;
  }

  get onGround(): boolean {
    return this.#walker.onGround;
  }

  /** Walks in a straight line. The bot does not avoid holes. */
  walkTo(position: Position): void {
    this.#walker.goal = position;
  }

  stand(): void {
    this.#walker.goal = undefined;
  }

  distanceTo(position: Position): number {
    return distance(this.player.location, position);
  }

  /**
   * Returns the nearest player who is still playing, is connected, and is not on the team of `me`.
   */
  nearestOpponent(me: MGPlayer): MGPlayer | undefined {
    let nearest: MGPlayer | undefined;
    let shortest = Infinity;
    const here = me.location;
    for (const other of me.round.alivePlayers) {
      if (other === me || other.away || (me.team !== undefined && other.team === me.team)) continue;
      const gap = distance(here, other.location);
      if (gap < shortest) {
        nearest = other;
        shortest = gap;
      }
    }
    return nearest;
  }

  attack({ id }: { readonly id: string }): boolean {
    const victim = this.player.host.getPlayer(id);
    return victim !== undefined && this.client.attack(victim);
  }

  disconnect(): void {
    this.player.host.changes.off('tick', this.#tick);
    this.player.host.disconnect(this.player);
  }

  readonly #tick = (): void => {
    if (!this.player.online) return this.disconnect();
    if (this.player.dead) return void this.client.respawn();
    // The game is looked up each time, because the plugin may have been reloaded.
    const mg = this.#engine.minigames.find(({ name }) => name === this.#game);
    if (mg) this.#think(mg);
    this.#walker.step();
  };

  #think(mg: Minigame): void {
    const me = mg.getMGPlayer(this.player);
    try {
      if (!me) this.#joiner.step(mg);
      else if (me.spectating) this.stand();
      else this.#brain(this, me);
    } catch (error) {
      mg.log.error(`Bot ${this.player.name} failed, and leaves: ${messageOf(error)}`, error);
      this.disconnect();
    }
  }
}

/** The default brain. It walks up to the nearest opponent and hits them. */
export function brawl(bot: Bot, me: MGPlayer): void {
  const opponent = me.round.phase === Stage.PLAYING ? bot.nearestOpponent(me) : undefined;
  if (opponent && bot.distanceTo(opponent.location) > ATTACK_REACH)
    return bot.walkTo(opponent.location);
  bot.stand();
  if (opponent && bot.random.chance(0.1)) bot.attack(opponent);
}
