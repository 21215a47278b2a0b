import type { Text } from '../model/text.js';
import { checkLength } from './limits.js';
import { type Token, tokenize } from './tokens.js';

/** Markup that has been read, and can be filled with any variables. */
export interface Template {
  readonly tokens: readonly Token[];
  /** The names of all variables that could affect the template, also inside arguments. */
  readonly names: readonly string[];
  /** The cached result for calls in which no variable affects the template. */
  constant?: Text;
}

const MAX_TEMPLATES = 2048;
const MAX_CHARACTERS = 262_144;
/** Longer markup would push out too many everyday messages. */
const MAX_CHARACTERS_EACH = 16_384;

// No result depends on the content of this cache, so engines in one process can share it.
const memo = { templates: new Map<string, Template>(), characters: 0 };

export function templateOf(markup: string): Template {
  const known = memo.templates.get(markup);
  if (known) return known;
  checkLength(markup);
  const template = { tokens: tokenize(markup), names: namesIn(markup) };
  if (markup.length <= MAX_CHARACTERS_EACH) remember(markup, template);
  return template;
}

function namesIn(markup: string): string[] {
  const names = new Set<string>();
  for (const opening of markup.match(/<[\w.-]+/g) ?? []) {
    names.add(opening.slice(1)).add(opening.slice(1).toLowerCase());
  }
  return [...names];
}

function remember(markup: string, template: Template): void {
  memo.templates.set(markup, template);
  memo.characters += markup.length;
  if (memo.templates.size <= MAX_TEMPLATES && memo.characters <= MAX_CHARACTERS) return;
  // Dropping the older half at once spreads the cost of eviction over many insertions.
  for (const oldest of memo.templates.keys()) {
    if (memo.templates.size <= MAX_TEMPLATES / 2 && memo.characters <= MAX_CHARACTERS / 2) return;
    memo.templates.delete(oldest);
    memo.characters -= oldest.length;
  }
}
