import {
  blockProperties,
  blockType,
  type Item,
  type Location,
  type Position,
} from '@arenakit/core';
import { Allowance } from '../limits.js';
import { CLIMBABLE } from '../login/registries.js';
import type { Handlers } from '../wire/connection.js';
import { FARTHEST, Violation, type Reader } from '../wire/reader.js';
import { hasEffect } from '../world/appearance.js';
import type { Link } from './link.js';
import { pushPacket } from './melee.js';

const CUSHIONS = /:(water|lava|bubble_column|cobweb|powder_snow|kelp(_plant)?|(tall_)?seagrass)$/;
const SOFT_FLOORS = new Map([
  ['minecraft:slime_block', 0],
  ['minecraft:hay_block', 0.2],
  ['minecraft:honey_block', 0.2],
]);
const HARMLESS_FALL = 3;
const START_GLIDING = 8;
const ARMOUR = [36, 40] as const;
const SAME = ['x', 'y', 'z', 'yaw', 'pitch'] as const;

const glides = (item: Item | null): boolean => item?.glider ?? item?.type === 'minecraft:elytra';

function readPosition(packet: Reader): Position {
  const position = { x: packet.f64(), y: packet.f64(), z: packet.f64() };
  if (Object.values(position).every((value) => Math.abs(value) <= FARTHEST)) return position;
  throw new Violation('Sent a position outside the world');
}

/** A client's yaw goes on counting as it turns. */
function readLook(packet: Reader): { yaw: number; pitch: number } {
  const yaw = (((packet.f32() % 360) + 540) % 360) - 180;
  return { yaw, pitch: Math.max(-90, Math.min(90, packet.f32())) };
}

/** Where a client says that it is, where it is told to be, and how far it falls. */
export class Movement {
  readonly #link: Link;
  readonly #travel: Allowance;
  /** What the next tick sends. A player who is only put back keeps looking where they were. */
  #due: 'teleport' | 'put-back' | undefined = 'teleport';
  #teleportId = 0;
  #confirmed = false;
  #fallen = 0;
  #gliding = false;
  #push: Position | undefined;

  constructor(link: Link) {
    this.#link = link;
    this.#travel = new Allowance(link.limits.travel);
  }

  readonly handlers: Handlers = {
    position: (packet) => this.#move(readPosition(packet), packet),
    position_look: (packet) => this.#move({ ...readPosition(packet), ...readLook(packet) }, packet),
    look: (packet) => this.#move(readLook(packet), packet),
    flying: (packet) => this.#move({}, packet),
    teleport_confirm: (packet) => {
      if (packet.varint() === this.#teleportId) this.#confirmed = true;
    },
    entity_action: (packet) => {
      packet.varint(); // Its own entity.
      const action = packet.varint();
      const { stance } = this.#link.figure;
      if (action === 0 || action === 1) this.#sneak({ sneaking: action === 0 });
      if (action === 3 || action === 4) stance.sprinting = action === 3;
      if (action === START_GLIDING) this.#gliding = true;
    },
    player_input: (packet) => {
      this.#sneak({ sneaking: (packet.u8() & 0x20) !== 0 });
    },
  };

  /** False from a teleport until the client has confirmed it. */
  get inStep(): boolean {
    return this.#confirmed && !this.#due;
  }

  teleported(): void {
    this.#due = 'teleport';
    this.#fallen = 0;
    this.#push = undefined;
  }

  pushed(velocity: Position): void {
    this.#push = velocity;
  }

  /** A push goes after a teleport, which would stop it. */
  update(): void {
    if (this.#due) this.#sendPosition();
    if (this.#push) this.#link.connection.send(pushPacket(this.#link.figure, this.#push));
    this.#push = undefined;
  }

  #sneak({ sneaking }: { sneaking: boolean }): void {
    this.#link.figure.stance.sneaking = sneaking;
    this.#link.client.sneak({ sneaking });
  }

  #sendPosition(): void {
    const { location } = this.#link.player;
    const { yaw, pitch }: Partial<Location> = this.#due === 'teleport' ? location : {};
    this.#due = undefined;
    this.#confirmed = false;
    this.#link.connection.write('position', {
      teleportId: ++this.#teleportId,
      ...{ x: location.x, y: location.y, z: location.z, dx: 0, dy: 0, dz: 0 },
      ...{ yaw: yaw ?? 0, pitch: pitch ?? 0 },
      // A flag makes its field relative.
      flags: { yaw: yaw === undefined, pitch: pitch === undefined },
    });
  }

  #move(changed: Partial<Location>, packet: Reader): void {
    const onGround = (packet.u8() & 1) !== 0;
    const { player, client, figure, limits } = this.#link;
    if (!this.inStep || player.dead) return;
    const from = player.location;
    const to = { ...from, ...changed };
    if (SAME.some((key) => to[key] !== from[key])) {
      const distance = Math.hypot(to.x - from.x, to.y - from.y, to.z - from.z);
      const plausible = distance <= limits.blocksPerMove && this.#travel.take(distance);
      if (!plausible || !client.move(to)) {
        this.#due ??= 'put-back';
        return;
      }
    }
    figure.stance.onGround = onGround;
    this.#fall(from.y - to.y, { onGround });
    if (onGround) this.#gliding = false;
  }

  #fall(drop: number, { onGround }: { onGround: boolean }): void {
    const { player, client } = this.#link;
    if (drop <= 0 && this.#fallen === 0) return;
    const fallen = drop < 0 || this.#isCushioned() ? 0 : this.#fallen + drop;
    this.#fallen = onGround ? 0 : fallen;
    if (!onGround || fallen <= HARMLESS_FALL) return;
    const { location, world } = player;
    const floor = blockType(world.getBlock({ ...location, y: location.y - 0.2 }));
    client.land(HARMLESS_FALL + (fallen - HARMLESS_FALL) * (SOFT_FLOORS.get(floor) ?? 1));
  }

  #isCushioned(): boolean {
    const { player } = this.#link;
    const block = player.world.getBlock(player.location);
    return (
      player.belongings.mayFly ||
      (this.#gliding && player.inventory.slice(...ARMOUR).some(glides)) ||
      hasEffect(player, 'slow_falling') ||
      CUSHIONS.test(blockType(block)) ||
      CLIMBABLE.test(blockType(block)) ||
      blockProperties(block).waterlogged === 'true'
    );
  }
}
