import { blockAt, blockKey, type Position } from '@arenakit/core';
import { consumableFacts } from '@arenakit/game-data';
import type { Client, HeadlessPlayer } from '@arenakit/headless';
import {
  isBucket,
  isContainer,
  isReplaceable,
  lookAt,
  mayStrike,
  takesClick,
} from '@arenakit/headless/internal';
import { topOf } from '../view/map-cells.js';
import type { ContainerWindow } from './container-window.js';
import type { Column } from './keyboard-movement.js';
import type { DigTicks } from './materials.js';
import { RangedWeapons } from './ranged-weapons.js';

/** The reach in blocks from the eyes, as for a Minecraft client in survival mode. */
const BLOCK_REACH = 4.5;
const ATTACK_REACH = 3;
const EYE_HEIGHT = 1.62;
const BODY = { radius: 0.3, height: 1.8 };
/** A click within this distance of a player's centre counts as a click on that player. */
const AIM_RADIUS = 0.7;
/** This height in a block is just under the surface of a liquid. */
const BELOW_SURFACE = 0.8;
const TICKS_BETWEEN_BLOCKS = 5;
const AXES = ['x', 'y', 'z'] as const;

type Box = readonly [min: Position, max: Position];

const cubeAt = ({ x, y, z }: Position): Box => [
  { x, y, z },
  { x: x + 1, y: y + 1, z: z + 1 },
];

const bodyOf = ({ location: { x, y, z } }: HeadlessPlayer): Box => [
  { x: x - BODY.radius, y, z: z - BODY.radius },
  { x: x + BODY.radius, y: y + BODY.height, z: z + BODY.radius },
];

/**
 * Turns mouse clicks into digging, attacking, using and building. A click names a column, and acts
 * on the block that the map shows there.
 */
export class MouseInteraction {
  readonly #client: Client;
  readonly #player: HeadlessPlayer;
  readonly #digTicks: DigTicks;
  readonly #rangedWeapons: RangedWeapons;
  readonly #container: ContainerWindow;
  #aim: Column | undefined;
  #dig: { readonly what: string; readonly doneAt: number } | undefined;
  #nextDigAt = 0;

  constructor(client: Client, digTicks: DigTicks, container: ContainerWindow) {
    this.#container = container;
    this.#client = client;
    this.#player = client.player;
    this.#digTicks = digTicks;
    this.#rangedWeapons = new RangedWeapons(client);
  }

  /** Presses the left button at `aim`, or drags it there. Undefined releases the button. */
  press(aim: Column | undefined): void {
    const pressed = aim && !this.#aim;
    this.#aim = aim;
    if (!aim) {
      this.#dig = undefined;
      // The pause between blocks applies only while the button stays down.
      this.#nextDigAt = Math.min(this.#nextDigAt, this.#player.host.ticks + 1);
    }
    if (!pressed) return;
    const victim = this.#victimAt(aim);
    if (victim) return this.#attack(victim);
    if (!this.#blockAt(aim)) this.#client.click(undefined, { button: 'left' });
    this.step();
  }

  /** Continues to dig while the button is down. Call this once a tick. */
  step(): void {
    const { world, host, gameMode, heldItem } = this.#player;
    const position = this.#aim && this.#blockAt(this.#aim);
    if (!position || host.ticks < this.#nextDigAt) return void (this.#dig = undefined);
    const block = world.getBlock(position);
    const what = `${world.name} ${blockKey(position)} ${block.state} ${heldItem?.type}`;
    if (this.#dig?.what !== what) {
      const ticks = gameMode === 'creative' ? 0 : this.#digTicks(block, this.#player);
      const allowed = this.#click(position, 'left');
      this.#dig = { what, doneAt: allowed ? host.ticks + ticks : Infinity };
    }
    if (host.ticks < this.#dig.doneAt) return;
    this.#dig = undefined;
    this.#nextDigAt = host.ticks + TICKS_BETWEEN_BLOCKS;
    this.#client.breakBlock(position);
  }

  use(aim: Column): void {
    const { world, heldItem, heldSlot } = this.#player;
    const position = this.#blockAt(aim);
    const block = position && world.getBlock(position);
    if (!this.#click(position, 'right')) return;
    if (block && takesClick(this.#player, block, this.#player)) {
      if (isContainer(block)) this.#container.open(position);
      return;
    }
    if (position && isBucket(heldItem)) return this.#useBucket(position);
    // The page does not report the release of this button, so it cannot hold up a shield.
    if (heldItem && consumableFacts(heldItem.type)) return void this.#client.startUsing();
    if (this.#rangedWeapons.use(aim)) return;
    if (!heldItem || this.#client.wear(heldSlot)) return;
    const underfoot = blockAt({ ...aim, y: this.#player.location.y - 1 });
    // Over a drop, the block is placed level with the player's floor, so that they can build a
    // bridge.
    const place =
      position && position.y >= underfoot.y ? { ...position, y: position.y + 1 } : underfoot;
    if (this.#canBuildAt(place)) this.#client.placeItem(place);
  }

  /** Aims at the top of the block that the map shows, or at the surface of a liquid there. */
  #useBucket({ x, y, z }: Position): void {
    const { world } = this.#player;
    const top = y + (isReplaceable(world.getBlock({ x, y, z })) ? BELOW_SURFACE : 1);
    lookAt(this.#client, { x: x + 0.5, y: top, z: z + 0.5 });
    this.#client.useBucket();
    // The page cannot change the pitch, so it must not stay tilted.
    this.#client.move({ ...this.#player.location, pitch: 0 });
  }

  /** Returns false if the click was cancelled, or if it moved the player. */
  #click(position: Position | undefined, button: 'left' | 'right'): boolean {
    const before = this.#player.location;
    return this.#client.click(position, { button }) && this.#player.location === before;
  }

  #attack(victim: HeadlessPlayer): void {
    this.#aim = undefined;
    if (mayStrike(this.#player, victim)) this.#client.attack(victim);
  }

  #canBuildAt(place: Position): boolean {
    const hasNeighbour = AXES.some((axis) =>
      [-1, 1].some(
        (by) => !isReplaceable(this.#player.world.getBlock({ ...place, [axis]: place[axis] + by })),
      ),
    );
    const isFree = isReplaceable(this.#player.world.getBlock(place));
    return isFree && hasNeighbour && this.#distanceTo(cubeAt(place)) <= BLOCK_REACH;
  }

  #blockAt(aim: Column): Position | undefined {
    const { world, location } = this.#player;
    const head = blockAt({ ...aim, y: location.y + 1 });
    const top = topOf(world, head, { ceiling: head.y, floor: head.y - Math.ceil(BLOCK_REACH) });
    const position = top && { ...head, y: top[1] };
    return position && this.#distanceTo(cubeAt(position)) <= BLOCK_REACH ? position : undefined;
  }

  #victimAt({ x, z }: Column): HeadlessPlayer | undefined {
    const off = ({ location }: HeadlessPlayer): number =>
      Math.hypot(location.x - x, location.z - z);
    return this.#visiblePlayers()
      .filter((other) => other !== this.#player && off(other) <= AIM_RADIUS)
      .filter((other) => this.#distanceTo(bodyOf(other)) <= ATTACK_REACH)
      .sort((a, b) => off(a) - off(b))[0];
  }

  #visiblePlayers(): HeadlessPlayer[] {
    const { host, location } = this.#player;
    return host.players.filter(
      (other) =>
        other.location.world === location.world && !other.dead && this.#player.canSee(other),
    );
  }

  #distanceTo([min, max]: Box): number {
    const eyes = { ...this.#player.location, y: this.#player.location.y + EYE_HEIGHT };
    const gaps = AXES.map((axis) => Math.max(0, min[axis] - eyes[axis], eyes[axis] - max[axis]));
    return Math.hypot(...gaps);
  }
}
