import { isPlainObject } from '@arenakit/base';
import {
  concat,
  fromLegacy,
  isColor,
  literal,
  toMarkup,
  truncate,
  type Style,
  type Text,
} from '@arenakit/text';
import { decorations } from '@arenakit/text/internal';
import { asCompound, asList, type Compound } from '../nbt/tags.js';

const DEEPEST = 32;
const LONGEST = 384;

/** Clicks and hovers are left out, so that a downloaded map cannot bring commands with it. */
function styleOf(component: Compound, inherited: Style): Style {
  const { color } = component;
  const flags = decorations
    .filter((name) => component[name] !== undefined)
    .map((name) => [name, Boolean(component[name]) && component[name] !== 'false'] as const);
  const colored = typeof color === 'string' && isColor(color) ? { color } : {};
  return { ...inherited, ...colored, ...Object.fromEntries(flags) };
}

/** As in Minecraft, a `§` colour ends the decorations around it, and an unknown code is not shown. */
function withCodes(content: string, around: Style): Text[] {
  if (!content.includes('§')) return [literal(content, around)];
  return fromLegacy(content, { marker: '§' }).runs.map((run) => {
    const characters = 'text' in run ? run.text.replace(/§.?/gs, '') : '';
    return literal(characters, run.style.color ? run.style : { ...around, ...run.style });
  });
}

function textOf(component: unknown, inherited: Style, depth: number): Text[] {
  if (depth > DEEPEST) return [];
  if (typeof component === 'string') return withCodes(component, inherited);
  // In a list, the first component is the parent of the others.
  const [parent, ...siblings] = Array.isArray(component) ? asList(component) : [component];
  const fields = typeof parent === 'string' ? { text: parent } : asCompound(parent);
  const style = styleOf(fields, inherited);
  // An NBT list of mixed types wraps each of its strings in a compound with an empty key.
  const content = fields.text ?? fields[''] ?? fields.fallback ?? fields.translate;
  const children = [...asList(fields.extra), ...siblings];
  return [
    ...withCodes(typeof content === 'string' ? content : '', style),
    ...children.flatMap((child) => textOf(child, style, depth + 1)),
  ];
}

/** Minecraft stores text as JSON up to 1.21.4 and as NBT after that, but FAWE still writes JSON. */
function decode(stored: unknown): unknown {
  if (typeof stored !== 'string') return stored;
  try {
    const parsed: unknown = JSON.parse(stored);
    const first: unknown = Array.isArray(parsed) ? parsed[0] : parsed;
    return typeof first === 'string' || isPlainObject(first) ? parsed : stored;
  } catch {
    return stored;
  }
}

/** Converts a stored text component to markup. Its text is escaped, so it never becomes a tag. */
export function markupOf(stored: unknown, around: Compound = {}): string {
  const parts = textOf(decode(stored), styleOf(around, {}), 0).slice(0, LONGEST);
  return toMarkup(truncate(concat(...parts), LONGEST));
}
