// Rewrites the block entities of the Bedrock Edition as the Java Edition would save them.
import { blockProperties, blockType, isSign, type Block } from '@arenakit/core';
import {
  bedrockEnchantment,
  FACE_OFFSETS,
  isKnownName,
  itemTable,
  readSide,
  turned,
} from '@arenakit/game-data';
import { readBedrockBlock } from '../blocks/bedrock.js';
import { pottedPlant, withEntityState } from '../blocks/legacy-entities.js';
import { withProperties } from '../blocks/states.js';
import type { MapBuilder } from '../builder.js';
import {
  asCompound,
  asCompounds,
  asInteger,
  asList,
  asString,
  type Compound,
} from '../nbt/tags.js';
import { addBlockEntity, type BlockEntity } from './block-entity.js';

const DEGREES_PER_ROTATION = 22.5;

/** Bedrock's text is never JSON. */
const plainText = (text: unknown): Compound => ({ text });

function signSide(side: Compound): Compound {
  const rgb = (asInteger(side.SignTextColor) ?? 0) & 0xffffff;
  return {
    messages: (asString(side.Text) ?? '').split('\n').map(plainText),
    color: rgb === 0 ? undefined : `#${rgb.toString(16).padStart(6, '0')}`,
    has_glowing_text: side.IgnoreLighting,
  };
}

function javaStack(stack: Compound, builder: MapBuilder): Compound {
  const id = stack.Block ? blockType(readBedrockBlock(asCompound(stack.Block))) : stack.Name;
  if (!isKnownName(itemTable, asString(id) ?? '')) {
    if (stack.Name) builder.drop(`unknown item ${asString(stack.Name)}`);
    return {};
  }
  const { display, ench, customColor, ...others } = asCompound(stack.tag);
  const { Name, Lore } = asCompound(display);
  const tag = {
    ...others,
    variant: stack.Block ? 0 : stack.Damage,
    display: { Name: plainText(Name), Lore: asList(Lore).map(plainText), color: customColor },
    Enchantments: asCompounds(ench).map(({ id, lvl }) => {
      return { id: bedrockEnchantment(Number(id)) ?? String(Number(id)), lvl };
    }),
  };
  return { id, Slot: stack.Slot, Count: stack.Count, tag };
}

/** A half of a double chest has the world's coordinates of itself and of the other half. */
function pairedChest(block: Block, { x, z, pairx, pairz }: Compound): Block {
  const [east, , south] = FACE_OFFSETS[turned(readSide(blockProperties(block).facing), 1)];
  const isLeft = Number(pairx) - Number(x) === east && Number(pairz) - Number(z) === south;
  return withProperties(block, { type: isLeft ? 'left' : 'right' });
}

function completeBlock(block: Block, tags: Compound): Block {
  if (tags.PlantBlock) return pottedPlant(blockType(readBedrockBlock(asCompound(tags.PlantBlock))));
  if ('pairx' in tags && blockType(block).endsWith('chest')) return pairedChest(block, tags);
  const Rot = Math.round(Number(tags.Rotation) / DEGREES_PER_ROTATION);
  return withEntityState(block, { ...tags, Rot });
}

function javaTags(block: Block, tags: Compound, builder: MapBuilder): Compound {
  if (isSign(block)) {
    const front_text = signSide(asCompound(tags.FrontText ?? tags));
    return { front_text, back_text: signSide(asCompound(tags.BackText)) };
  }
  const entries = Object.entries(tags).filter(
    ([key]) => !/^(isMovable|pair|forceunpair)/.test(key),
  );
  return {
    ...Object.fromEntries(entries),
    Items: asCompounds(tags.Items).map((stack) => javaStack(stack, builder)),
    // Bedrock counts the colours of a banner from black.
    Patterns: asCompounds(tags.Patterns).map(({ Pattern, Color }) => {
      return { Pattern, Color: 15 - Number(Color) };
    }),
  };
}

export function addBedrockEntity(builder: MapBuilder, { position, tags }: BlockEntity): void {
  const found = builder.getBlock(position);
  if (/^minecraft:(air|structure_void)$/.test(blockType(found))) return;
  const block = completeBlock(found, tags);
  builder.setBlock(position, block);
  addBlockEntity(builder, { position, tags: javaTags(block, tags, builder) }, Infinity);
}
