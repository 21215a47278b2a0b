import type { Location, Position } from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import { TokenBucket } from '../limits.js';
import type { Handlers } from '../wire/connection.js';
import { MAX_COORDINATE, ProtocolViolation, type PacketReader } from '../wire/packet-reader.js';
import { FallTracker } from './falling.js';
import { canGlide } from './gliding.js';
import type { SessionContext } from './session-context.js';
import type { VitalsSync } from './vitals.js';

/** In blocks per tick. It is Minecraft's limit, and the most that 1.21.4's packet can hold. */
const MAX_SPEED = 3.9;

type Look = Pick<Location, 'yaw' | 'pitch'>;

const limitSpeed = (speed: number): number => Math.max(-MAX_SPEED, Math.min(MAX_SPEED, speed));

/** Sets the velocity of a client's own player, in blocks per tick. */
function sendVelocity({ connection, entity }: SessionContext, { x, y, z }: Position): void {
  const limited = { x: limitSpeed(x), y: limitSpeed(y), z: limitSpeed(z) };
  const velocity = connection.protocol.adapter.velocity(limited);
  connection.write('entity_velocity', { entityId: entity.id, velocity });
}

function readPosition(packet: PacketReader): Position {
  const x = packet.f64();
  const y = packet.f64();
  const z = packet.f64();
  if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= MAX_COORDINATE) return { x, y, z };
  throw new ProtocolViolation('Sent a position outside the world');
}

/** A client's yaw keeps growing as the player turns, so it is wrapped to between -180 and 180. */
function readLook(packet: PacketReader): Look {
  const yaw = (((packet.f32() % 360) + 540) % 360) - 180;
  return { yaw, pitch: Math.max(-90, Math.min(90, packet.f32())) };
}

/** Checks the moves that a client reports, and sends the client its teleports and pushes. */
export class MovementHandler {
  readonly #context: SessionContext;
  readonly #vitals: VitalsSync;
  readonly #travel: TokenBucket;
  readonly #fallTracker: FallTracker;
  /** The position packet that the next tick sends. A correction keeps the direction of the view. */
  #pendingPosition: 'teleport' | 'correction' | undefined = 'teleport';
  #teleportId = 0;
  #confirmed = false;
  #push: Position | undefined;

  constructor(context: SessionContext, vitals: VitalsSync) {
    this.#context = context;
    this.#vitals = vitals;
    this.#travel = new TokenBucket(context.limits.travel);
    this.#fallTracker = new FallTracker(context);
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
      packet.varint(); // The id of the client's own entity.
      const action = this.#context.connection.protocol.adapter.entityActions[packet.varint()];
      const { movementState } = this.#context.entity;
      if (action === 'sneak' || action === 'stop-sneaking')
        this.#sneak({ sneaking: action === 'sneak' });
      if (action === 'sprint' || action === 'stop-sprinting') {
        movementState.sprinting = action === 'sprint';
        this.#context.client.sprint({ sprinting: action === 'sprint' });
      }
      if (action === 'glide') this.#startGliding();
    },
    player_input: (packet) => {
      this.#sneak({ sneaking: (packet.u8() & 0x20) !== 0 });
    },
  };

  /** It is false from a teleport until the client has confirmed that teleport. */
  get teleportConfirmed(): boolean {
    return this.#confirmed && !this.#pendingPosition;
  }

  /** Reads a yaw and a pitch from a packet that is not a move, and turns the player that way. */
  turn(packet: PacketReader): void {
    this.#step(this.#context.player.location, readLook(packet));
  }

  teleported(): void {
    this.#pendingPosition = 'teleport';
    this.#fallTracker.cancel();
    this.#push = undefined;
  }

  pushed(velocity: Position): void {
    this.#push = velocity;
  }

  /** Ends a glide that cannot go on. A client never ends a glide by itself. */
  checkGlide(): void {
    const { player, entity } = this.#context;
    entity.movementState.gliding &&= canGlide(player);
  }

  /** A push is sent after a teleport, because a teleport would cancel the push. */
  update(): void {
    if (this.#pendingPosition) this.#sendPosition();
    if (this.#push) sendVelocity(this.#context, this.#push);
    this.#push = undefined;
  }

  /**
   * The client has already set its own gliding flag. So it needs an answer even if the glide is
   * refused, or ends within this tick.
   */
  #startGliding(): void {
    const { player, entity } = this.#context;
    entity.movementState.gliding = canGlide(player);
    this.#vitals.resendMetadata();
  }

  #sneak({ sneaking }: { sneaking: boolean }): void {
    this.#context.entity.movementState.sneaking = sneaking;
    this.#context.client.sneak({ sneaking });
  }

  #sendPosition(): void {
    const { location } = this.#context.player;
    const { yaw, pitch }: Look = this.#pendingPosition === 'teleport' ? location : {};
    this.#pendingPosition = undefined;
    this.#confirmed = false;
    this.#context.connection.write('position', {
      teleportId: ++this.#teleportId,
      x: location.x,
      y: location.y,
      z: location.z,
      dx: 0,
      dy: 0,
      dz: 0,
      yaw: yaw ?? 0,
      pitch: pitch ?? 0,
      // A flag that is set makes its field relative.
      flags: { yaw: yaw === undefined, pitch: pitch === undefined },
    });
  }

  #move(packet: PacketReader, position?: Position, look?: Look): void {
    const onGround = (packet.u8() & 1) !== 0;
    const { player, entity } = this.#context;
    const from = player.location;
    const to = position ?? from;
    if (!this.#step(to, look ?? from)) return;
    entity.movementState.onGround = onGround;
    this.#fallTracker.moved(from.y - to.y, entity.movementState);
    if (onGround) entity.movementState.gliding = false;
  }

  /** Returns false if the move is ignored or refused. */
  #step({ x, y, z }: Position, { yaw, pitch }: Look): boolean {
    const { player, client, limits } = this.#context;
    if (!this.teleportConfirmed || player.dead) return false;
    const from = player.location;
    const stepLength = distance(from, { x, y, z });
    if (stepLength === 0 && yaw === from.yaw && pitch === from.pitch) return true;
    const plausible = stepLength <= limits.blocksPerMove && this.#travel.take(stepLength);
    if (plausible && client.move({ x, y, z, yaw, pitch })) return true;
    this.#pendingPosition ??= 'correction';
    return false;
  }
}
