import { namespaced } from '@arenakit/core/internal';
import { literal, parse, toJson, truncate, type JsonComponent, type Text } from '@arenakit/text';
import { ENTITY_IDS, isResourceName, ITEMS } from './game-data.js';
import { toNbt, type Tag } from './nbt.js';

const LONGEST_TEXT = 16_384;

/** Removes what a client would disconnect over, which markup can say but 1.21.4 does not have. */
function makeAcceptable(json: JsonComponent): JsonComponent {
  const { clickEvent, hoverEvent, font } = json;
  if (clickEvent?.action === 'open_file') delete json.clickEvent;
  if (font !== undefined && !isResourceName(font)) delete json.font;
  if (hoverEvent?.action === 'show_text') {
    makeAcceptable(hoverEvent.contents);
  } else if (hoverEvent?.action === 'show_item') {
    hoverEvent.contents.count = Math.max(1, Math.min(99, hoverEvent.contents.count));
    if (!ITEMS.has(namespaced(hoverEvent.contents.id))) delete json.hoverEvent;
  } else if (hoverEvent) {
    if (hoverEvent.contents.name) makeAcceptable(hoverEvent.contents.name);
    if (!ENTITY_IDS.has(namespaced(hoverEvent.contents.type))) delete json.hoverEvent;
  }
  for (const child of [...(json.extra ?? []), ...(json.with ?? [])]) makeAcceptable(child);
  return json;
}

export function textJson(text: Text): JsonComponent {
  return makeAcceptable(toJson(truncate(text, LONGEST_TEXT), { sectionSign: '?' }));
}

export function textNbt(text: Text): Tag {
  return toNbt(textJson(text));
}

/** An item's name or a line of its lore: upright, where a client's default is italic. */
export function labelNbt(markup: string): Tag {
  let text: Text;
  try {
    text = parse(markup);
  } catch {
    text = literal(markup);
  }
  return toNbt({ italic: false, ...textJson(text) });
}
