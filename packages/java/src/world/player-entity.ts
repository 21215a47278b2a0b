import type { Item, Location } from '@arenakit/core';
import { entityIds } from '@arenakit/game-data';
import type { HeadlessPlayer } from '@arenakit/headless';
import type { ContentEncoders } from '../content/content-encoder.js';
import { uuidFrom, type Identity } from '../login/identity.js';
import { perVersion, sharedPacket, type Protocol, type SharedFrames } from '../wire/protocol.js';
import {
  equipmentOf,
  flagsOf,
  handFlagsOf,
  metadataOf,
  preferenceBits,
  type MovementState,
} from './appearance.js';
import type { ChunkTracker } from './chunk-tracker.js';
import { mealSound } from './player-sounds.js';
import { TrackedEntity, type Viewer } from './tracked-entity.js';
import { angleByte, AT_REST, motionFrames } from './motion.js';

/** How long a client takes to show a dead player or mob falling over. */
export const DYING_TICKS = 20;
const SWINGS = [0, 3];

/** Shows one player to the other clients. The player may be a client or a server-side bot. */
export class PlayerEntity extends TrackedEntity {
  readonly player: HeadlessPlayer;
  readonly uuid: string;
  readonly skin: Identity['properties'];
  readonly movementState: MovementState = {
    sneaking: false,
    sprinting: false,
    gliding: false,
    onGround: true,
    skinParts: 0x7f,
    leftHanded: false,
  };
  /** The hand that has swung since the last tick, if any. */
  swung: number | undefined;
  teleported = false;
  protected override readonly isSeenFromAfar = true;
  readonly #encoders: ContentEncoders;
  readonly #queuedFrames: SharedFrames[] = [];
  /** The fields below hold the state that viewers have. Only differences from it are sent. */
  #location: Location;
  #belongings: unknown;
  #equipment: readonly (Item | null)[] = [];
  #appearanceBits = 0;
  #deadFor = 0;
  #spawnFrames: SharedFrames | undefined;

  constructor(
    id: number,
    chunkTracker: ChunkTracker,
    encoders: ContentEncoders,
    player: HeadlessPlayer,
    identity: Identity | undefined,
  ) {
    super(id, chunkTracker);
    this.player = player;
    this.uuid = identity?.id ?? uuidFrom(`arenakit:${player.id}`);
    this.skin = identity?.properties ?? [];
    const textures = this.skin.find(({ name }) => name === 'textures');
    player.skin = { uuid: this.uuid, texture: textures?.value, signature: textures?.signature };
    this.#encoders = encoders;
    this.#location = player.location;
  }

  /**
   * Sends frames to the viewers with the next tick's frames, which saves a write to each socket.
   */
  queueForViewers(frames: SharedFrames): void {
    this.#queuedFrames.push(frames);
  }

  /**
   * Call this once per tick. It sends the changes to the viewers, in frames that they all share.
   */
  update(): void {
    const { player } = this;
    const from = this.#location;
    const to = (this.#location = player.location);
    this.#spawnFrames = undefined;
    if (this.#queuedFrames.length > 0) {
      for (const frames of this.#queuedFrames.splice(0)) this.broadcast(frames);
    }
    const revived = this.#deadFor > 0 && !player.dead;
    if (revived || from.world !== to.world) this.remove();
    this.#deadFor = player.dead ? this.#deadFor + 1 : 0;
    if (this.#deadFor === DYING_TICKS) this.updateVisibilityForAll();

    this.#showAppearance();
    this.#showEquipment();
    const bite = mealSound(player);
    if (bite) this.broadcast(bite);
    if (from !== to && this.hasViewers) {
      const manner = { onGround: this.movementState.onGround, teleported: this.teleported };
      const frames = motionFrames(this.id, from, to, manner);
      if (frames) this.broadcast(frames);
    }
    if (this.swung !== undefined) {
      this.broadcast(
        sharedPacket('animation', { entityId: this.id, animation: SWINGS[this.swung] }),
      );
    }
    this.swung = undefined;
    this.teleported = false;
    this.place(player.world, to);
  }

  protected isVisibleTo({ player: viewer }: Viewer): boolean {
    const { player } = this;
    const hiddenSpectator = player.gameMode === 'spectator' && viewer.gameMode !== 'spectator';
    return (
      viewer !== player && viewer.canSee(player) && !hiddenSpectator && this.#deadFor < DYING_TICKS
    );
  }

  protected spawnFrames(): SharedFrames {
    return (this.#spawnFrames ??= perVersion((protocol) => this.#encodeSpawn(protocol)));
  }

  #encodeSpawn(protocol: Protocol): Buffer {
    const { x, y, z, yaw, pitch } = this.#location;
    const angles = { yaw: angleByte(yaw), pitch: angleByte(pitch), headPitch: angleByte(yaw) };
    const who = { entityId: this.id, objectUUID: this.uuid };
    const type = entityIds(protocol.version).get('minecraft:player');
    return Buffer.concat([
      protocol.packet('spawn_entity', { ...who, type, x, y, z, ...angles, ...AT_REST }),
      this.#metadata(protocol),
      this.#equip(this.#equipment, [])?.(protocol) ?? Buffer.alloc(0),
    ]);
  }

  #metadata(protocol: Protocol): Buffer {
    const metadata = metadataOf(this.player, this.movementState, protocol.adapter);
    return protocol.packet('entity_metadata', { entityId: this.id, metadata });
  }

  #showAppearance(): void {
    const { player, movementState } = this;
    const appearanceBits =
      (handFlagsOf(player) << 17) |
      (flagsOf(player, movementState) << 9) |
      (preferenceBits(movementState) << 1) |
      Number(player.dead);
    if (appearanceBits === this.#appearanceBits) return;
    this.#appearanceBits = appearanceBits;
    this.broadcast(perVersion((protocol) => this.#metadata(protocol)));
  }

  #showEquipment(): void {
    if (this.#belongings === this.player.belongings) return;
    this.#belongings = this.player.belongings;
    const before = this.#equipment;
    this.#equipment = equipmentOf(this.player);
    const frames = this.#equip(this.#equipment, before);
    if (frames) this.broadcast(frames);
  }

  /** Returns undefined if nothing has changed. */
  #equip(
    items: readonly (Item | null)[],
    before: readonly (Item | null)[],
  ): SharedFrames | undefined {
    const slots = [...items.keys()].filter((slot) => items[slot] !== (before[slot] ?? null));
    if (slots.length === 0) return undefined;
    return perVersion((protocol) => {
      const encoder = this.#encoders(protocol);
      const equipments = slots.map((slot) => ({ slot, item: encoder.slot(items[slot]) }));
      return protocol.packet('entity_equipment', { entityId: this.id, equipments });
    });
  }
}
