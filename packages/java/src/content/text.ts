import { namespaced } from '@arenakit/core/internal';
import { entityIds, itemIn, type MinecraftVersion } from '@arenakit/game-data';
import { literal, parse, toJson, truncate, type JsonComponent, type Text } from '@arenakit/text';
import { ADAPTERS } from '../versions/adapters.js';
import { isResourceName } from './game-data.js';
import { toNbt, type Tag } from './nbt.js';

const MAX_TEXT_LENGTH = 16_384;

/** Removes the parts that markup allows but a version lacks, because they would disconnect it. */
function removeUnsupported(json: JsonComponent, version: MinecraftVersion): JsonComponent {
  const { clickEvent, hoverEvent, font } = json;
  if (clickEvent?.action === 'open_file') delete json.clickEvent;
  if (font !== undefined && !isResourceName(font)) delete json.font;
  if (hoverEvent?.action === 'show_text') {
    removeUnsupported(hoverEvent.contents, version);
  } else if (hoverEvent?.action === 'show_item') {
    const shown = itemIn(namespaced(hoverEvent.contents.id), version);
    const count = Math.max(1, Math.min(99, hoverEvent.contents.count));
    if (shown) hoverEvent.contents = { id: `minecraft:${shown.name}`, count };
    else delete json.hoverEvent;
  } else if (hoverEvent) {
    if (hoverEvent.contents.name) removeUnsupported(hoverEvent.contents.name, version);
    if (!entityIds(version).has(namespaced(hoverEvent.contents.type))) delete json.hoverEvent;
  }
  for (const child of [...(json.extra ?? []), ...(json.with ?? [])]) {
    removeUnsupported(child, version);
  }
  return json;
}

/** Returns a text component in the format of this version. */
export function textJson(text: Text, version: MinecraftVersion): object {
  const json = toJson(truncate(text, MAX_TEXT_LENGTH), { sectionSign: '?' });
  return ADAPTERS[version].text(removeUnsupported(json, version));
}

export function textNbt(text: Text, version: MinecraftVersion): Tag {
  return toNbt(textJson(text, version));
}

/**
 * Converts an item's name or a line of its lore. It turns off the italics that a client would add.
 */
export function labelNbt(markup: string, version: MinecraftVersion): Tag {
  let text: Text;
  try {
    text = parse(markup);
  } catch {
    text = literal(markup);
  }
  return toNbt({ italic: false, ...textJson(text, version) });
}
