import type { Color } from '../model/color.js';
import type { Click, Decoration, Hover, Style } from '../model/style.js';
import type { Run, Text } from '../model/text.js';

/** A text component in the format of Minecraft 1.21.4. */
export interface JsonComponent extends Partial<Record<Decoration, boolean>> {
  text?: string;
  keybind?: string;
  translate?: string;
  fallback?: string;
  with?: JsonComponent[];
  extra?: JsonComponent[];
  color?: Color;
  shadow_color?: number;
  font?: string;
  insertion?: string;
  clickEvent?: Click;
  hoverEvent?:
    | { action: 'show_text'; contents: JsonComponent }
    | { action: 'show_item'; contents: { id: string; count: number } }
    | { action: 'show_entity'; contents: { type: string; id: string; name?: JsonComponent } };
}

export interface JsonOptions {
  /** The text to show in place of `§`, for a client that reads legacy codes inside components. */
  readonly sectionSign?: string;
}

/**
 * Returns a Minecraft text component. It is a new object each time, so the caller may change it.
 */
export function toJson(text: Text, options: JsonOptions = {}): JsonComponent {
  const extra = text.runs.map((run) =>
    Object.assign(contentJson(run, options), styleJson(run.style, options)),
  );
  // Children inherit their parent's style, so several runs go under an empty parent.
  return extra.length > 1 ? { text: '', extra } : (extra[0] ?? { text: '' });
}

function contentJson(run: Run, options: JsonOptions): JsonComponent {
  const { sectionSign } = options;
  const shown = (characters: string): string =>
    sectionSign === undefined ? characters : characters.split('§').join(sectionSign);
  if ('text' in run) return { text: shown(run.text) };
  if ('keybind' in run) return { keybind: shown(run.keybind) };
  const json: JsonComponent = { translate: shown(run.translate) };
  if (run.fallback !== undefined) json.fallback = shown(run.fallback);
  if (run.with) json.with = run.with.map((value) => toJson(value, options));
  return json;
}

function styleJson(style: Style, options: JsonOptions): JsonComponent {
  const { shadow, click, hover, ...spelledAlike } = style;
  const json: JsonComponent = spelledAlike;
  // The colour is a signed 32-bit integer, with the alpha first.
  if (shadow) json.shadow_color = parseInt(shadow.slice(7) + shadow.slice(1, 7), 16) | 0;
  if (click) json.clickEvent = { ...click };
  if (hover) json.hoverEvent = hoverJson(hover, options);
  return json;
}

function hoverJson(hover: Hover, options: JsonOptions): JsonComponent['hoverEvent'] {
  const { action } = hover;
  if (action === 'show_text') return { action, contents: toJson(hover.text, options) };
  if (action === 'show_item') return { action, contents: { id: hover.id, count: hover.count } };
  const { type, id, name } = hover;
  return { action, contents: { type, id, ...(name && { name: toJson(name, options) }) } };
}
