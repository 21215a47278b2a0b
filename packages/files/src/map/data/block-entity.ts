import { blockType, isSign, type BlockData, type Position } from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import { isSkull, withEntityState } from '../blocks/legacy-entities.js';
import type { MapBuilder } from '../builder.js';
import { DATA_VERSIONS } from '../data-versions.js';
import { asCompounds, asString, hasContent, type Compound } from '../nbt/tags.js';
import { readPatterns } from './banner.js';
import type { DataContext } from './context.js';
import { readProfile } from './head.js';
import { entityName, readItems } from './items.js';
import { readSign } from './sign.js';

/** The tags that Minecraft stores for one block besides its state. */
export interface BlockEntity {
  readonly position: Position;
  readonly tags: Compound;
}

/** The keys that are read, and those that players cannot notice. Others are reported. */
const NOT_REPORTED =
  /^(id|pos|x|y|z|keepPacked|ContentVersion|Items|TransferCooldown|OutputSignal|CookTimeTotal|note|powered|color|Base|Patterns)$/i;

function readData(type: string, tags: Compound, context: DataContext): BlockData | undefined {
  if (isSign({ state: type })) return readSign(tags, context);
  if (isSkull(type)) {
    const head = readProfile(tags.profile ?? tags.SkullOwner ?? tags.Owner ?? tags.ExtraType);
    return head && type.startsWith('minecraft:player_') ? { head } : undefined;
  }
  if (type.endsWith('_banner')) {
    const patterns = readPatterns(tags, context);
    return patterns.length > 0 ? { patterns } : undefined;
  }
  if (/:(flower_pot|potted_\w+)$/.test(type)) return undefined;
  const unread = Object.keys(tags).filter(
    (key) => !NOT_REPORTED.test(key) && hasContent(tags[key]),
  );
  if (unread.includes('LootTable')) context.drop('loot table');
  else if (unread.includes('CustomName') && 'Items' in tags) context.drop('name of a container');
  else if (unread.length > 0) context.drop(`data of ${withoutNamespace(type)}`);
  const items = readItems(tags.Items, context);
  return items.length > 0 ? { items } : undefined;
}

/** Adds the data of a block entity to the block that the builder has at its position. */
export function addBlockEntity(
  builder: MapBuilder,
  { position, tags }: BlockEntity,
  dataVersion: number,
): void {
  let block = builder.getBlock(position);
  if (blockType(block) === 'minecraft:air') return;
  if (dataVersion < DATA_VERSIONS.names) {
    block = withEntityState(block, tags);
    builder.setBlock(position, block);
  }
  const data = readData(blockType(block), tags, {
    dataVersion,
    drop: (kind) => builder.drop(kind),
  });
  if (data) builder.setData(position, data);
}

/** Reports mobs, item frames and other entities, which a map does not keep. */
export function dropEntities(builder: MapBuilder, stored: unknown): void {
  for (const entity of asCompounds(stored)) {
    const id = asString(entity.id ?? entity.Id ?? entity.identifier);
    builder.drop(id ? `entity ${entityName(id)}` : 'entity');
  }
}
