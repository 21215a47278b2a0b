import { createRandom, messageOf, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  Stage,
  type Engine,
  type Entity,
  type MGPlayer,
  type Minigame,
  type Mob,
  type Position,
  type Random,
} from '@arenakit/core';
import { assertPosition, distance, HOTBAR_SLOTS } from '@arenakit/core/internal';
import { Client, HeadlessPlayer, type HeadlessHost } from '@arenakit/headless';
import {
  aimArrow,
  eyesOf,
  findArrow,
  HeadlessMob,
  lookAt,
  mayStrike,
  nearestEnemyMob,
  Walker,
} from '@arenakit/headless/internal';
import { Hands } from './hands.js';
import { findNearest } from './looking.js';
import { RoundJoiner } from './round-joiner.js';
import { buyFromMenu } from './shopping.js';

const ATTACK_REACH = 3;
/** A bot aims this far above the feet of a player. */
const CHEST_HEIGHT = 1.1;
const FULL_DRAW_TICKS = 20;
const FARTHEST_SIGHT = 128;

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
  readonly #hands: Hands;
  readonly #joiner = new RoundJoiner(this);
  #nextShotAt = 0;

  /** Connects the bot at once. `game` is the name of a plugin. */
  constructor(
    host: HeadlessHost,
    engine: Engine,
    game: string,
    { name, brain = brawl }: BotOptions,
  ) {
    this.player = new HeadlessPlayer(host, { name, id: `bot:${name.toLowerCase()}` });
    this.client = new Client(this.player);
    this.#hands = new Hands(this.client);
    this.random = createRandom(engine.seed, 'bot', name);
    this.#engine = engine;
    this.#game = game;
    this.#brain = brain;
    host.connect(this.player);
    this.#walker = new Walker(this.client, { swims: true });
    host.changes.on('tick', this.#tick);
  }

  /** Whether the bot has a place to walk to. */
  get walking(): boolean {
    return this.#walker.walking;
  }

  get onGround(): boolean {
    return this.#walker.onGround;
  }

  /** Walks in a straight line. The bot does not avoid holes. */
  walkTo(position: Position): void {
    assertPosition(position, 'The goal of a bot');
    this.#walker.stop();
    this.#walker.goal = position;
  }

  /**
   * Finds a path and follows it. The path may climb, swim and jump over gaps, and it avoids lava
   * and falls that hurt. With `bridge`, the bot also places blocks from its inventory. If there is
   * no path, the bot gets as near as it can. You can call this each tick to follow a player.
   */
  goTo(position: Position, { bridge = false }: { readonly bridge?: boolean } = {}): void {
    assertPosition(position, 'The goal of a bot');
    this.#walker.goTo(position, { bridge });
  }

  stand(): void {
    this.#walker.stop();
  }

  /** From now on, the bot sprints wherever it goes, unless it is too hungry. */
  sprint({ sprinting = true }: { readonly sprinting?: boolean } = {}): void {
    this.#walker.keys.sprint = sprinting;
  }

  /** Presses the jump key for one tick. */
  jump(): void {
    this.#walker.keys.jump = true;
  }

  lookAt(position: Position): boolean {
    return lookAt(this.client, position);
  }

  /**
   * Turns the bot so that an arrow would hit the position. `force` is how far the bow is drawn.
   * Returns false, and does not turn, if the position is out of range or a block is in the way.
   */
  aimAt(position: Position, { force = 1 }: { readonly force?: number } = {}): boolean {
    assertPosition(position, 'The target of a bot');
    if (!(force > 0 && force <= 1))
      throw new InvalidArgumentError(
        `The force of a shot is above 0 and at most 1, not ${show(force)}.`,
      );
    const { player } = this;
    const angles = aimArrow(player.world, eyesOf(player), position, force);
    return angles !== undefined && this.client.move({ ...player.location, ...angles });
  }

  /**
   * Takes a bow from the hotbar, aims at a player or a mob, and shoots. Returns whether the bot shot. It
   * needs an arrow, and shoots at most once a second, because a player needs that long to draw.
   */
  shootAt(target: { readonly location: Position }): boolean {
    const { host, inventory, heldSlot } = this.player;
    if (host.ticks < this.#nextShotAt) return false;
    const slot = inventory.findIndex((item) => item?.type === 'minecraft:bow');
    if (slot < 0 || slot >= HOTBAR_SLOTS || !findArrow(this.player)) return false;
    const height = target instanceof HeadlessMob ? target.size.height / 2 : CHEST_HEIGHT;
    if (!this.aimAt({ ...target.location, y: target.location.y + height })) return false;
    if (slot !== heldSlot) this.client.hold(slot);
    this.#nextShotAt = host.ticks + FULL_DRAW_TICKS;
    return this.client.shoot();
  }

  /** Takes an item of this type from the inventory into the hand. Returns false if there is none. */
  hold(type: string): boolean {
    return this.#hands.hold(type);
  }

  /**
   * Digs at a block for as long as a player needs with the held item. Call this again and again, at
   * least once a second. Returns true when the block has broken. Reach is not checked.
   */
  dig(position: Position): boolean {
    assertPosition(position, 'The block that a bot digs');
    return this.#hands.dig(position);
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

  /** Like a real client, a bot can hit a player only once in 10 ticks. */
  attack({ id }: { readonly id: string }): boolean;
  /** The same limit applies to a mob. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- 0.1.0 promised the first one.
  attack(entity: Entity): boolean;
  attack(target: { readonly id: string } | Entity): boolean {
    if (target instanceof HeadlessMob) {
      return mayStrike(this.player, target) && this.client.clickEntity(target, { button: 'left' });
    }
    const victim = 'id' in target ? this.player.host.getPlayer(target.id) : undefined;
    return victim !== undefined && mayStrike(this.player, victim) && this.client.attack(victim);
  }

  /** Clicks a mob with the right button. */
  interact(entity: Entity): boolean {
    return this.client.clickEntity(entity);
  }

  /** Returns the nearest mob of the round that can be hurt, and that is not on the side of `me`. */
  nearestMob(me: MGPlayer): Mob | undefined {
    const tag = me.round.rollback?.arenaKey;
    return tag === undefined ? undefined : nearestEnemyMob(this.player, tag);
  }

  /**
   * Returns the nearest entity of the round that has this type, such as a `villager` or lit `tnt`. An
   * item on the ground has the type of its stack, such as `diamond`. Projectiles are not found.
   */
  nearestEntity(
    me: MGPlayer,
    type: string,
    { within = 16 }: { readonly within?: number } = {},
  ): Entity | undefined {
    if (!(within >= 0 && within <= FARTHEST_SIGHT)) {
      throw new InvalidArgumentError(
        `A bot looks from 0 to ${FARTHEST_SIGHT} blocks far, not ${show(within)}.`,
      );
    }
    const tag = me.round.rollback?.arenaKey;
    return tag === undefined ? undefined : findNearest(this.player, tag, type, within);
  }

  /**
   * Walks up to a mob, and hits it when it is within reach. Call this each tick. Without a mob, the
   * bot stands.
   *
   * @example
   * ```ts
   * import type { Brain } from 'arenakit/testing';
   *
   * export const hunter: Brain = (bot, me) => bot.fight(bot.nearestMob(me));
   * ```
   */
  fight(mob: Mob | undefined): void {
    if (!mob?.present) return this.stand();
    const { location } = mob;
    const middle = { ...location, y: location.y + mob.size.height / 2 };
    const { x, y, z } = eyesOf(this.player);
    const toMiddle = { x: middle.x - x, y: middle.y - y, z: middle.z - z };
    const isInReach =
      this.distanceTo(location) <= ATTACK_REACH &&
      !this.player.world.raycastBlocks({ x, y, z }, toMiddle, 1);
    if (!isInReach) return this.goTo(location);
    this.stand();
    this.lookAt(middle);
    this.attack(mob);
  }

  /**
   * Clicks an offer in the shop that is open, and closes the shop. Returns whether the bot bought it.
   * A purchase from a balance ends later, so the result for it is false.
   */
  buy(offer: string): boolean {
    const bought = buyFromMenu(this.#engine, this.player, offer)();
    if (this.player.display.menu) this.player.display.closeMenu();
    return bought;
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
    this.#walker.keys.jump = false;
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
