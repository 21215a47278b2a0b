import type { Location, Position } from '@arenakit/core';
import { assertPosition } from '@arenakit/core/internal';
import type { Client } from './client.js';
import { Route } from './navigation/route.js';
import { jumpOntoObstacle, walkTowards } from './navigation/steering.js';
import { anglesBetween, yawOf } from './physics/angles.js';
import { eyesOf } from './physics/box.js';
import { movementEffectsOf } from './physics/movement-effects.js';
import { PlayerMotion, type Controls } from './physics/player-motion.js';
import { Terrain } from './physics/terrain.js';
import type { Belongings } from './player/belongings.js';
import { ARMOUR_SLOTS } from './player/inventory.js';

const [BOOTS_SLOT = 0] = ARMOUR_SLOTS;

/** Turns a player so that their eyes point at the position. Returns whether that was allowed. */
export function lookAt(client: Client, position: Position): boolean {
  assertPosition(position, 'The position to look at');
  const { player } = client;
  return client.move({ ...player.location, ...anglesBetween(eyesOf(player), position) });
}

/**
 * Moves a player who has no game client, such as a bot, by Minecraft's physics. The player follows
 * a path, walks straight to a goal, or obeys `keys`. Call `step` once a tick.
 */
export class Walker {
  /**
   * The place to walk straight to. Its height is ignored. Arriving or being teleported clears it.
   */
  goal: Position | undefined;
  /** The keys that are held. A goal or a path replaces `x` and `z`. */
  readonly keys: Omit<Controls, 'sneak'> = { x: 0, z: 0, jump: false, sprint: false };
  readonly #route: Route;
  readonly #client: Client;
  readonly #motion: PlayerMotion;
  readonly #swims: boolean;
  readonly #autoJump: boolean;
  readonly #controls: Controls = { x: 0, z: 0, jump: false, sneak: false, sprint: false };
  #lastSeen: Location;
  #belongings: Belongings | undefined;
  /** The world's revision at the last step. */
  #revision = -1;
  #resting = false;
  #wasRefused = false;
  #sprinting = false;

  /**
   * A player who `swims` keeps their head above water without being told to. With `autoJump`, the
   * player also jumps onto low obstacles when they are steered by `keys`.
   */
  constructor(client: Client, { swims = false, autoJump = false } = {}) {
    const { location, world } = client.player;
    this.#client = client;
    this.#swims = swims;
    this.#autoJump = autoJump;
    this.#lastSeen = location;
    this.#motion = new PlayerMotion(world);
    this.#motion.reset(location);
    this.#route = new Route(client, this.#motion);
  }

  get onGround(): boolean {
    const motion = this.#motion;
    this.#noticeOutsideMove();
    const isCurrent = this.#revision === motion.terrain.world.revision;
    return isCurrent ? motion.onGround : motion.isSupportedAt(motion);
  }

  /** The place where the last step left the player. A listener may have moved them since. */
  get position(): Location {
    return this.#lastSeen;
  }

  get walking(): boolean {
    return this.goal !== undefined || this.#route.goal !== undefined;
  }

  /** Whether the last step left the player standing still. */
  get resting(): boolean {
    return this.#resting;
  }

  /** Follows a path to the position. With `bridge`, the player may place blocks on the way. */
  goTo(position: Position, { bridge }: { readonly bridge: boolean }): void {
    this.#noticeOutsideMove();
    this.goal = undefined;
    this.#route.goal = position;
    this.#route.bridges = bridge;
  }

  /** Gives up the goal or the path. A teleport before this call does not affect a later goal. */
  stop(): void {
    this.#noticeOutsideMove();
    this.goal = undefined;
    this.#route.cancel();
  }

  step(): void {
    const motion = this.#motion;
    this.#noticeOutsideMove();
    this.#noticePlayer();
    const { revision } = motion.terrain.world;
    if (this.#resting && this.#revision === revision && this.#isIdle) return;
    this.#revision = revision;
    const from = this.#lastSeen;
    const controls = this.#controls;
    controls.sprint = this.keys.sprint || this.#route.needsSprint;
    motion.beginStep(controls.sprint);
    this.#steer(controls);
    this.#reportSprint(controls);
    // Placing a block runs the plugin's listeners, which may have teleported the player.
    if (this.#client.player.location !== from) return;
    motion.finishStep(controls);
    const moves = motion.x !== from.x || motion.y !== from.y || motion.z !== from.z;
    this.#resting = !moves && motion.atRest && !this.#sprinting;
    if (moves && !this.#report(from)) return;
    if (motion.onGround && motion.fallDistance > 0) {
      const { fallDistance } = motion;
      motion.fallDistance = 0;
      this.#client.land(fallDistance);
    }
  }

  get #isIdle(): boolean {
    const { x, z, jump } = this.keys;
    const sinks = this.#motion.flight !== 'none' && this.#client.player.sneaking;
    return !this.walking && x === 0 && z === 0 && !jump && !sinks;
  }

  /** A teleport ends the walk and the fall. A turn of the head ends neither. */
  #noticeOutsideMove(): void {
    const { player } = this.#client;
    const before = this.#lastSeen;
    const now = player.location;
    if (now === before) return;
    this.#lastSeen = now;
    const staysPut = now.x === before.x && now.y === before.y && now.z === before.z;
    if (staysPut && now.world === before.world) return;
    this.#motion.terrain = new Terrain(player.world);
    this.#motion.reset(now);
    this.goal = undefined;
    this.#route.cancel();
    this.#resting = false;
  }

  /** Takes over a push, and any change to the player's effects or flight. */
  #noticePlayer(): void {
    const motion = this.#motion;
    const { player } = this.#client;
    const { belongings, velocity } = player;
    if (belongings !== this.#belongings) {
      const { effects, food, inventory, flying, gameMode } = belongings;
      this.#belongings = belongings;
      motion.effects = movementEffectsOf(effects, food, inventory[BOOTS_SLOT]);
      motion.flight = !flying ? 'none' : gameMode === 'spectator' ? 'through' : 'free';
      this.#resting = false;
    }
    if (!velocity) return;
    player.velocity = undefined;
    motion.velocityX = velocity.x;
    motion.velocityY = velocity.y;
    motion.velocityZ = velocity.z;
    this.#route.forgetPath();
    this.#resting = false;
  }

  #steer(controls: Controls): void {
    const motion = this.#motion;
    const route = this.#route;
    const { keys, goal } = this;
    controls.x = keys.x;
    controls.z = keys.z;
    controls.sneak = this.#client.player.sneaking;
    controls.jump = keys.jump;
    if (this.#autoJump && (keys.x !== 0 || keys.z !== 0)) jumpOntoObstacle(motion, controls);
    if (route.goal) route.steer(controls);
    else if (this.#swims && motion.inLiquid && motion.flight === 'none') controls.jump = true;
    if (goal && walkTowards(motion, controls, goal.x, goal.z)) this.goal = undefined;
    // A player who walks against a border must still be able to fall.
    if (this.#wasRefused && !motion.onGround) controls.x = controls.z = 0;
  }

  /** Sprinting makes a player hungry, and adds knockback to their blows. */
  #reportSprint({ x, z, sprint, sneak }: Controls): void {
    const sprinting = sprint && !sneak && (x !== 0 || z !== 0) && this.#motion.effects.maySprint;
    if (sprinting === this.#sprinting) return;
    this.#sprinting = sprinting;
    this.#client.sprint({ sprinting });
  }

  /** Asks the engine for the move. Returns whether the player is where the physics put them. */
  #report(from: Location): boolean {
    const motion = this.#motion;
    const { player } = this.#client;
    const { x, y, z } = motion;
    const { x: east, z: south } = this.#controls;
    // A player who brakes or is pushed back does not turn around.
    const walksForward = east * (x - from.x) + south * (z - from.z) > 0;
    const yaw = walksForward ? Math.round(yawOf(east, south)) || 0 : from.yaw;
    const isAllowed = this.#client.move({ x, y, z, yaw });
    const to = player.location;
    this.#wasRefused = !isAllowed;
    if (isAllowed && to.x === x && to.y === y && to.z === z && to.world === from.world) {
      this.#lastSeen = to;
      return true;
    }
    const { velocityY, fallDistance } = motion;
    motion.reset(from);
    if (!motion.onGround && (x !== from.x || z !== from.z)) {
      motion.velocityY = velocityY;
      motion.fallDistance = Math.max(0, fallDistance - Math.max(0, from.y - y));
    }
    return false;
  }
}
