import type { Location, Position } from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import { Allowance } from '../limits.js';
import type { Handlers } from '../wire/connection.js';
import { FARTHEST, Violation, type Reader } from '../wire/reader.js';
import { Falling } from './falling.js';
import type { Link } from './link.js';

const START_GLIDING = 8;
/** In blocks a tick: Minecraft's limit, and all that the packet's field holds. */
const FASTEST = 3.9;

type Look = Pick<Location, 'yaw' | 'pitch'>;

function readPosition(packet: Reader): Position {
  const x = packet.f64();
  const y = packet.f64();
  const z = packet.f64();
  if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= FARTHEST) return { x, y, z };
  throw new Violation('Sent a position outside the world');
}

/** A client's yaw goes on counting as it turns. */
function readLook(packet: Reader): Look {
  const yaw = (((packet.f32() % 360) + 540) % 360) - 180;
  return { yaw, pitch: Math.max(-90, Math.min(90, packet.f32())) };
}

/** Where a client says that it is, and where it is told to be. */
export class Movement {
  readonly #link: Link;
  readonly #travel: Allowance;
  readonly #falling: Falling;
  /** What the next tick sends. A player who is only put back keeps looking where they were. */
  #due: 'teleport' | 'put-back' | undefined = 'teleport';
  #teleportId = 0;
  #confirmed = false;
  #push: Position | undefined;

  constructor(link: Link) {
    this.#link = link;
    this.#travel = new Allowance(link.limits.travel);
    this.#falling = new Falling(link);
  }

  readonly handlers: Handlers = {
    position: (packet) => this.#move(packet, readPosition(packet)),
    position_look: (packet) => this.#move(packet, readPosition(packet), readLook(packet)),
    look: (packet) => this.#move(packet, undefined, readLook(packet)),
    flying: (packet) => this.#move(packet),
    teleport_confirm: (packet) => {
      if (packet.varint() === this.#teleportId) this.#confirmed = true;
    },
    entity_action: (packet) => {
      packet.varint(); // Its own entity.
      const action = packet.varint();
      const { stance } = this.#link.figure;
      if (action === 0 || action === 1) this.#sneak({ sneaking: action === 0 });
      if (action === 3 || action === 4) stance.sprinting = action === 3;
      if (action === START_GLIDING) this.#falling.startGliding();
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
    this.#falling.cancel();
    this.#push = undefined;
  }

  pushed(velocity: Position): void {
    this.#push = velocity;
  }

  /** A push goes after a teleport, which would stop it. */
  update(): void {
    if (this.#due) this.#sendPosition();
    if (this.#push) this.#sendPush(this.#push);
    this.#push = undefined;
  }

  #sneak({ sneaking }: { sneaking: boolean }): void {
    this.#link.figure.stance.sneaking = sneaking;
    this.#link.client.sneak({ sneaking });
  }

  #sendPosition(): void {
    const { location } = this.#link.player;
    const { yaw, pitch }: Look = this.#due === 'teleport' ? location : {};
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

  #sendPush(velocity: Position): void {
    const { connection, figure } = this.#link;
    const [x, y, z] = [velocity.x, velocity.y, velocity.z].map((part) =>
      Math.round(Math.max(-FASTEST, Math.min(FASTEST, part)) * 8000),
    );
    connection.write('entity_velocity', { entityId: figure.id, velocity: { x, y, z } });
  }

  /** What a packet leaves out stays as it is. */
  #move(packet: Reader, position?: Position, look?: Look): void {
    const onGround = (packet.u8() & 1) !== 0;
    const { player, client, figure, limits } = this.#link;
    if (!this.inStep || player.dead) return;
    const from = player.location;
    const { x, y, z } = position ?? from;
    const { yaw, pitch } = look ?? from;
    const way = distance(from, { x, y, z });
    if (way > 0 || yaw !== from.yaw || pitch !== from.pitch) {
      const plausible = way <= limits.blocksPerMove && this.#travel.take(way);
      if (!plausible || !client.move({ x, y, z, yaw, pitch })) {
        this.#due ??= 'put-back';
        return;
      }
    }
    figure.stance.onGround = onGround;
    this.#falling.moved(from.y - y, figure.stance);
  }
}
