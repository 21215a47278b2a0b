import { randomUUID } from 'node:crypto';
import type { Skin, Spot } from '@arenakit/core';
import type { HeadlessMob } from '@arenakit/headless/internal';
import { withDashes } from '../login/identity.js';
import { perVersion, sharedPacket, type Protocol } from '../wire/protocol.js';
import type { ChunkTracker } from './chunk-tracker.js';
import { MarkerEntity } from './marker-entity.js';
import { mobMetadata } from './mob-appearance.js';
import { MobEntity } from './mob-entity.js';
import type { ObjectEntityContext } from './object-entity.js';
import type { TrackedEntity, Viewer } from './tracked-entity.js';

/** Every figure has this account name. No player can have it, because of the `§`. */
const ACCOUNT_NAME = '§r';
const ALL_SKIN_PARTS = 0x7f;
const SLEEPING_POSE = 2;
/** A client draws a sleeping player from the feet, and with the middle of the body at their height. */
const HALF_BODY = { length: 0.9, thickness: 0.125 };

/** This team hides the figures' account name, and keeps them from pushing players. */
const FIGURE_TEAM = perVersion((protocol) => {
  const team = { mode: 'add', team: 'figures', players: [ACCOUNT_NAME], color: 0 } as const;
  const fields = protocol.adapter.teamChange({ ...team, hidesNameTag: true });
  return protocol.packet('teams', { ...fields, collisionRule: 'never' });
});

/**
 * A client picks a default skin by the XOR of a UUID's four words. So the figure gets a UUID of its
 * own that has the same XOR as its player's.
 */
function uuidFor(entityId: number, skin: Skin | undefined): string {
  if (skin?.uuid === undefined) return randomUUID();
  const bytes = Buffer.from(skin.uuid.replaceAll('-', ''), 'hex');
  for (const offset of [0, 12]) bytes.writeInt32BE(bytes.readInt32BE(offset) ^ entityId, offset);
  return withDashes(bytes.toString('hex'));
}

/** An invisible box that takes the clicks on a lying figure, whose own box is tiny. */
class ClickBox extends MarkerEntity {
  readonly #figure: FigureEntity;

  constructor(id: number, chunkTracker: ChunkTracker, figure: FigureEntity) {
    const { width, height } = figure.mob.size;
    const metadata = [
      { key: 8, type: 'float', value: width },
      { key: 9, type: 'float', value: height },
    ];
    super(id, chunkTracker, figure.mob, { type: 'minecraft:interaction', metadata, height: 0 });
    this.#figure = figure;
  }

  override get clickTarget(): TrackedEntity {
    return this.#figure;
  }

  protected isVisibleTo(): boolean {
    return true;
  }
}

function spotOf({ location, options }: HeadlessMob): Spot {
  if (!options.lying) return location;
  const { x, y, z, yaw = 0 } = location;
  const radians = (yaw * Math.PI) / 180;
  return {
    x: x + HALF_BODY.length * Math.sin(radians),
    y: y + HALF_BODY.thickness,
    z: z - HALF_BODY.length * Math.cos(radians),
    // A sleeping player's angle runs the other way round, and starts in the west.
    yaw: 90 - yaw,
    pitch: 0,
  };
}

function metadataOf(mob: HeadlessMob, { adapter }: Protocol): object[] {
  const metadata = [
    ...mobMetadata(mob),
    { ...adapter.playerMetadata.skinParts, value: ALL_SKIN_PARTS },
  ];
  if (mob.options.lying) metadata.push({ key: 6, type: 'pose', value: SLEEPING_POSE });
  return metadata;
}

/** Shows a player figure. A client needs an entry in its player list for it, which is not listed. */
export class FigureEntity extends MobEntity {
  override readonly uuid: string;
  readonly #clickBox: ClickBox | undefined;

  constructor(nextId: () => number, mob: HeadlessMob, context: ObjectEntityContext) {
    super(nextId(), mob, context, { spotOf, metadataOf });
    this.uuid = uuidFor(this.id, mob.options.skin);
    if (!mob.options.lying) return;
    this.#clickBox = new ClickBox(nextId(), context.chunkTracker, this);
    this.#clickBox.update();
  }

  override update(): void {
    super.update();
    this.#clickBox?.update();
  }

  override remove(): void {
    super.remove();
    this.#clickBox?.remove();
  }

  override forget(viewer: Viewer): void {
    super.forget(viewer);
    viewer.send(sharedPacket('player_remove', { players: [this.uuid] }));
  }

  protected override introduce(viewer: Viewer): void {
    const { texture: value, signature } = this.mob.options.skin ?? {};
    const properties = value === undefined ? [] : [{ name: 'textures', value, signature }];
    const data = [{ uuid: this.uuid, player: { name: ACCOUNT_NAME, properties } }];
    viewer.sendOnce(FIGURE_TEAM);
    viewer.send(sharedPacket('player_info', { action: { add_player: true }, data }));
    super.introduce(viewer);
  }
}
