import { randomUUID } from 'node:crypto';
import type { Damage, Spot } from '@arenakit/core';
import { EQUIPMENT_SLOTS } from '@arenakit/core/internal';
import { entityIds } from '@arenakit/game-data';
import type { HeadlessMob } from '@arenakit/headless/internal';
import { perVersion, sharedPacket, type Protocol, type SharedFrames } from '../wire/protocol.js';
import { mobMetadata, mobSound, poseBitsOf } from './mob-appearance.js';
import { angleByte, AT_REST, motionFrames } from './motion.js';
import type { ObjectEntityContext } from './object-entity.js';
import { TrackedEntity } from './tracked-entity.js';

/** These are values of `entity_status`. */
const DIED = 3;
const GOLEM_SWINGS = 4;
/** This is a value of `animation`. */
const SWINGS_MAIN_HAND = 0;

/** Returns the place, the angles and the metadata that clients are sent for a mob. */
interface MobLook {
  spotOf(mob: HeadlessMob): Spot;
  metadataOf(mob: HeadlessMob, protocol: Protocol): object[];
}

const USUAL_LOOK: MobLook = { spotOf: (mob) => mob.location, metadataOf: mobMetadata };

/** Shows one mob. A client moves a mob only where it is told to, so a mob at rest needs no packet. */
export class MobEntity extends TrackedEntity {
  readonly mob: HeadlessMob;
  readonly uuid: string = randomUUID();
  readonly #context: ObjectEntityContext;
  readonly #look: MobLook;
  /** These three fields hold the state that viewers have. */
  #spot: Spot;
  #poseBits: number;
  #isLit = false;
  #spawnFrames: SharedFrames | undefined;

  constructor(id: number, mob: HeadlessMob, context: ObjectEntityContext, look = USUAL_LOOK) {
    super(id, context.chunkTracker);
    this.mob = mob;
    this.#context = context;
    this.#look = look;
    this.#spot = look.spotOf(mob);
    this.#poseBits = poseBitsOf(mob);
  }

  /** Sends the viewers the mob's changes since the last call. */
  update(): void {
    const { mob } = this;
    const from = this.#spot;
    const to = (this.#spot = this.#look.spotOf(mob));
    const before = this.#poseBits;
    this.#poseBits = poseBitsOf(mob);
    this.#spawnFrames = undefined;
    if (this.hasViewers) {
      const onGround = mob.motion?.onGround ?? true;
      const move = motionFrames(this.id, from, to, { onGround, teleported: false });
      if (move) this.broadcast(move);
      if (this.#poseBits !== before) this.showMetadata();
    }
    const isLit = mob.kind === 'creeper' && mob.chase?.charging === true;
    if (isLit && !this.#isLit) this.playSound('primed');
    this.#isLit = isLit;
    if (mob.present) this.place(mob.world, to);
  }

  showMetadata(): void {
    this.#spawnFrames = undefined;
    this.broadcast(perVersion((protocol) => this.#metadata(protocol)));
  }

  showSwing(): void {
    if (this.mob.kind !== 'iron_golem') {
      return this.broadcast(
        sharedPacket('animation', { entityId: this.id, animation: SWINGS_MAIN_HAND }),
      );
    }
    this.#showStatus(GOLEM_SWINGS);
    this.playSound('attack');
  }

  /** `flash` is the packet that turns the mob red. */
  showHurt(flash: SharedFrames, { amount }: Damage): void {
    this.broadcast(flash);
    if (amount < this.mob.health) this.playSound('hurt');
  }

  showDeath(): void {
    this.update();
    this.showMetadata();
    this.#showStatus(DIED);
    this.playSound('death');
  }

  playSound(action: 'hurt' | 'death' | 'attack' | 'shoot' | 'primed'): void {
    if (this.hasViewers) this.broadcast(mobSound(this.mob, action));
  }

  protected isVisibleTo(): boolean {
    return true;
  }

  protected spawnFrames(): SharedFrames {
    return (this.#spawnFrames ??= perVersion((protocol) => this.#spawn(protocol)));
  }

  #showStatus(entityStatus: number): void {
    this.broadcast(sharedPacket('entity_status', { entityId: this.id, entityStatus }));
  }

  #spawn(protocol: Protocol): Buffer {
    const { x, y, z, yaw, pitch } = this.#spot;
    const who = { entityId: this.id, objectUUID: this.uuid };
    const type = entityIds(protocol.version).get(this.mob.type);
    const angles = { yaw: angleByte(yaw), pitch: angleByte(pitch), headPitch: angleByte(yaw) };
    return Buffer.concat([
      protocol.packet('spawn_entity', { ...who, type, x, y, z, ...angles, ...AT_REST }),
      this.#metadata(protocol),
      this.#equipment(protocol),
    ]);
  }

  #metadata(protocol: Protocol): Buffer {
    const metadata = this.#look.metadataOf(this.mob, protocol);
    return protocol.packet('entity_metadata', { entityId: this.id, metadata });
  }

  /** An item that is too large for a packet must not kick the players who come near the mob. */
  #equipment(protocol: Protocol): Buffer {
    const { encoders, log } = this.#context;
    let frames: Buffer = Buffer.alloc(0);
    log.attempt("show a mob's equipment", () => {
      // `EQUIPMENT_SLOTS` is in the protocol's order.
      const equipments = EQUIPMENT_SLOTS.flatMap((name, slot) => {
        const item = this.mob.equipment[name];
        return item ? { slot, item: encoders(protocol).slot(item) } : [];
      });
      if (equipments.length === 0) return;
      frames = protocol.packet('entity_equipment', { entityId: this.id, equipments });
    });
    return frames;
  }
}
