import type { Item, Location } from '@arenakit/core';
import type { HeadlessPlayer } from '@arenakit/headless';
import type { ContentEncoder } from '../content/content-encoder.js';
import { ENTITY_IDS } from '../content/game-data.js';
import { uuidFrom, type Identity } from '../login/identity.js';
import { packet } from '../wire/packets.js';
import {
  equipmentOf,
  flagsOf,
  metadataOf,
  preferenceBits,
  type MovementState,
} from './appearance.js';
import type { ChunkTracker } from './chunk-tracker.js';
import { TrackedEntity, type Viewer } from './tracked-entity.js';
import { angleByte, AT_REST, motionFrames } from './motion.js';

/** How long a client takes to show a dead player falling over. */
const DYING_TICKS = 20;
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
  /** The host tick at which a client last hit this player. */
  lastHitAt = -Infinity;
  readonly #encoder: ContentEncoder;
  readonly #queuedFrames: Buffer[] = [];
  /** The fields below hold the state that viewers have. Only differences from it are sent. */
  #location: Location;
  #belongings: unknown;
  #equipment: readonly (Item | null)[] = [];
  #appearanceBits = 0;
  #deadFor = 0;
  #spawnFrames: Buffer | undefined;

  constructor(
    id: number,
    chunkTracker: ChunkTracker,
    encoder: ContentEncoder,
    player: HeadlessPlayer,
    identity: Identity | undefined,
  ) {
    super(id, chunkTracker);
    this.player = player;
    this.uuid = identity?.id ?? uuidFrom(`arenakit:${player.id}`);
    this.skin = identity?.properties ?? [];
    this.#encoder = encoder;
    this.#location = player.location;
  }

  /**
   * Sends a frame to the viewers with the next tick's frames, which saves a write to each socket.
   */
  queueForViewers(frame: Buffer): void {
    this.#queuedFrames.push(frame);
  }

  /**
   * Call this once per tick. It sends the changes to the viewers, in frames that they all share.
   */
  update(): void {
    const { player } = this;
    const from = this.#location;
    const to = (this.#location = player.location);
    this.#spawnFrames = undefined;
    if (this.#queuedFrames.length > 0) this.broadcast(Buffer.concat(this.#queuedFrames.splice(0)));
    const revived = this.#deadFor > 0 && !player.dead;
    if (revived || from.world !== to.world) this.remove();
    this.#deadFor = player.dead ? this.#deadFor + 1 : 0;
    if (this.#deadFor === DYING_TICKS) this.updateVisibilityForAll();

    this.#showAppearance();
    this.#showEquipment();
    if (from !== to && this.hasViewers) {
      const manner = { onGround: this.movementState.onGround, teleported: this.teleported };
      const frames = motionFrames(this.id, from, to, manner);
      if (frames) this.broadcast(frames);
    }
    if (this.swung !== undefined) {
      this.broadcast(packet('animation', { entityId: this.id, animation: SWINGS[this.swung] }));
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

  protected spawnFrames(): Buffer {
    const { x, y, z, yaw, pitch } = this.#location;
    const angles = { yaw: angleByte(yaw), pitch: angleByte(pitch), headPitch: angleByte(yaw) };
    const who = { entityId: this.id, objectUUID: this.uuid };
    const type = ENTITY_IDS.get('minecraft:player');
    return (this.#spawnFrames ??= Buffer.concat([
      packet('spawn_entity', { ...who, type, x, y, z, ...angles, ...AT_REST }),
      this.#metadata(),
      ...this.#equip(this.#equipment, []),
    ]));
  }

  #metadata(): Buffer {
    const metadata = metadataOf(this.player, this.movementState);
    return packet('entity_metadata', { entityId: this.id, metadata });
  }

  #showAppearance(): void {
    const { player, movementState } = this;
    const appearanceBits =
      (flagsOf(player, movementState) << 9) |
      (preferenceBits(movementState) << 1) |
      Number(player.dead);
    if (appearanceBits === this.#appearanceBits) return;
    this.#appearanceBits = appearanceBits;
    this.broadcast(this.#metadata());
  }

  #showEquipment(): void {
    if (this.#belongings === this.player.belongings) return;
    this.#belongings = this.player.belongings;
    const before = this.#equipment;
    this.#equipment = equipmentOf(this.player);
    for (const frame of this.#equip(this.#equipment, before)) this.broadcast(frame);
  }

  #equip(items: readonly (Item | null)[], before: readonly (Item | null)[]): Buffer[] {
    const equipments = items.flatMap((item, slot) =>
      item === (before[slot] ?? null) ? [] : [{ slot, item: this.#encoder.slot(item) }],
    );
    if (equipments.length === 0) return [];
    return [packet('entity_equipment', { entityId: this.id, equipments })];
  }
}
