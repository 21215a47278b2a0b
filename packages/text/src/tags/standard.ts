import { type Decoration, decorations } from '../model/style.js';
import { coloring, decorating, font, noShadow, shadow } from './appearance.js';
import { gradient, rainbow, transition } from './blends.js';
import { keybind, translatable, translatableWithFallback } from './client-content.js';
import { type Effect, styling, type Tag, type TagArguments } from './effect.js';
import { click, hover, insertion } from './interaction.js';

type Entry = [names: string[], tag: Tag];

const shortNames: Record<Decoration, string[]> = {
  bold: ['b'],
  italic: ['i', 'em'],
  underlined: ['u'],
  strikethrough: ['st'],
  obfuscated: ['obf'],
};

const entries: Entry[] = [
  [['color', 'colour', 'c'], (args) => coloring(args.string(0))],
  ...decorations.flatMap(decorationEntries),
  [['shadow'], shadow],
  [['!shadow'], withoutArguments(noShadow)],
  [['font'], font],
  [['gradient'], gradient],
  [['rainbow'], rainbow],
  [['transition'], transition],
  [['click'], click],
  [['hover'], hover],
  [['insert'], insertion],
  [['key'], keybind],
  [['lang', 'tr', 'translate'], translatable],
  [['lang_or', 'tr_or', 'translate_or'], translatableWithFallback],
  [['newline', 'br'], () => ({ type: 'newline' })],
  [['reset'], withoutArguments({ type: 'reset' })],
];

const tags: ReadonlyMap<string, Tag> = new Map(
  entries.flatMap(([names, tag]) => names.map((name) => [name, tag] as const)),
);

/** Returns the effect of the tag with this lower-case name, or undefined if the tag stays text. */
export function effectOf(name: string, args: TagArguments): Effect | undefined {
  const tag = tags.get(name);
  if (tag) return tag(args);
  return name.includes('+') ? undefined : coloring(name);
}

function decorationEntries(decoration: Decoration): Entry[] {
  const names = [decoration, ...shortNames[decoration]];
  return [
    [names, decorating(decoration)],
    [names.map((name) => `!${name}`), withoutArguments(styling({ [decoration]: false }))],
  ];
}

function withoutArguments(effect: Effect): Tag {
  return (args) => (args.count === 0 ? effect : undefined);
}
