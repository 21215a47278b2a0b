import { namespaced } from '@arenakit/core/internal';
import { literal, parse, toJson, truncate, type JsonComponent, type Text } from '@arenakit/text';
import { ENTITY_IDS, isResourceName, ITEMS } from './game-data.js';
import { toNbt, type Tag } from './nbt.js';

const MAX_TEXT_LENGTH = 16_384;

/**
 * Removes the parts that markup allows but 1.21.4 lacks, because they would disconnect a client.
 */
function removeUnsupported(json: JsonComponent): JsonComponent {
  const { clickEvent, hoverEvent, font } = json;
  if (clickEvent?.action === 'open_file') delete json.clickEvent;
  if (font !== undefined && !isResourceName(font)) delete json.font;
  if (hoverEvent?.action === 'show_text') {
    removeUnsupported(hoverEvent.contents);
  } else if (hoverEvent?.action === 'show_item') {
    hoverEvent.contents.count = Math.max(1, Math.min(99, hoverEvent.contents.count));
    if (!ITEMS.has(namespaced(hoverEvent.contents.id))) delete json.hoverEvent;
  } else if (hoverEvent) {
    if (hoverEvent.contents.name) removeUnsupported(hoverEvent.contents.name);
    if (!ENTITY_IDS.has(namespaced(hoverEvent.contents.type))) delete json.hoverEvent;
  }
  for (const child of [...(json.extra ?? []), ...(json.with ?? [])]) removeUnsupported(child);
  return json;
}

export function textJson(text: Text): JsonComponent {
  return removeUnsupported(toJson(truncate(text, MAX_TEXT_LENGTH), { sectionSign: '?' }));
}

export function textNbt(text: Text): Tag {
  return toNbt(textJson(text));
}

/**
 * Converts an item's name or a line of its lore. It turns off the italics that a client would add.
 */
export function labelNbt(markup: string): Tag {
  let text: Text;
  try {
    text = parse(markup);
  } catch {
    text = literal(markup);
  }
  return toNbt({ italic: false, ...textJson(text) });
}
