import type { Item, Location } from '@arenakit/core';
import type { HeadlessPlayer } from '@arenakit/headless';
import type { Catalogue } from '../content/catalogue.js';
import { ENTITY_IDS } from '../content/game-data.js';
import { uuidFrom, type Identity } from '../login/identity.js';
import { packet } from '../wire/packets.js';
import { equipmentOf, flagsOf, metadataOf, type Stance } from './appearance.js';
import type { Atlas } from './atlas.js';
import { Entity, type Viewer } from './entity.js';
import { angleByte, AT_REST, motionFrames } from './motion.js';

/** How long a client takes to show someone falling over. */
const DYING_TICKS = 20;
const SWINGS = [0, 3];

/** A player as others see them, whether or not they have a client. */
export class Figure extends Entity {
  readonly player: HeadlessPlayer;
  readonly uuid: string;
  readonly skin: Identity['properties'];
  readonly stance: Stance = { sneaking: false, sprinting: false, onGround: true, skinParts: 0x7f };
  /** The hand that has swung since the last tick. */
  swung: number | undefined;
  teleported = false;
  /** The host tick of the last blow from a client that landed. */
  struckAt = -Infinity;
  readonly #catalogue: Catalogue;
  readonly #deeds: Buffer[] = [];
  /** Viewers are told only of differences from these. */
  #location: Location;
  #belongings: unknown;
  #equipment: readonly (Item | null)[] = [];
  #looks = 0;
  #deadFor = 0;
  #introduction: Buffer | undefined;

  constructor(
    id: number,
    atlas: Atlas,
    catalogue: Catalogue,
    player: HeadlessPlayer,
    identity: Identity | undefined,
  ) {
    super(id, atlas);
    this.player = player;
    this.uuid = identity?.id ?? uuidFrom(`arenakit:${player.id}`);
    this.skin = identity?.properties ?? [];
    this.#catalogue = catalogue;
    this.#location = player.location;
  }

  /** Goes to the viewers with the next tick's frames, which saves a write to each of their sockets. */
  showDeed(frame: Buffer): void {
    this.#deeds.push(frame);
  }

  /** Once a tick: tells the viewers what has changed, in frames that they all share. */
  update(): void {
    const { player } = this;
    const from = this.#location;
    const to = (this.#location = player.location);
    this.#introduction = undefined;
    if (this.#deeds.length > 0) this.broadcast(Buffer.concat(this.#deeds.splice(0)));
    const revived = this.#deadFor > 0 && !player.dead;
    if (revived || from.world !== to.world) this.remove();
    this.#deadFor = player.dead ? this.#deadFor + 1 : 0;
    if (this.#deadFor === DYING_TICKS) this.reconsiderAll();

    this.#showLooks();
    this.#showEquipment();
    if (from !== to && this.hasViewers) {
      const manner = { onGround: this.stance.onGround, teleported: this.teleported };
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
    const ghost = player.gameMode === 'spectator' && viewer.gameMode !== 'spectator';
    return viewer !== player && viewer.canSee(player) && !ghost && this.#deadFor < DYING_TICKS;
  }

  protected introduction(): Buffer {
    const { x, y, z, yaw, pitch } = this.#location;
    const angles = { yaw: angleByte(yaw), pitch: angleByte(pitch), headPitch: angleByte(yaw) };
    const who = { entityId: this.id, objectUUID: this.uuid };
    const type = ENTITY_IDS.get('minecraft:player');
    return (this.#introduction ??= Buffer.concat([
      packet('spawn_entity', { ...who, type, x, y, z, ...angles, ...AT_REST }),
      this.#metadata(),
      ...this.#equip(this.#equipment, []),
    ]));
  }

  #metadata(): Buffer {
    const metadata = metadataOf(this.player, this.stance);
    return packet('entity_metadata', { entityId: this.id, metadata });
  }

  #showLooks(): void {
    const { player, stance } = this;
    const looks = (flagsOf(player, stance) << 8) | (stance.skinParts << 1) | Number(player.dead);
    if (looks === this.#looks) return;
    this.#looks = looks;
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
      item === (before[slot] ?? null) ? [] : [{ slot, item: this.#catalogue.slot(item) }],
    );
    if (equipments.length === 0) return [];
    return [packet('entity_equipment', { entityId: this.id, equipments })];
  }
}
