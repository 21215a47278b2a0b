import { show } from '@arenakit/base';
import { fromLegacy, toMarkup } from '@arenakit/text';

/** An old colour code, such as `&c`, `§l` or `&#ff8800`, and its place in a text. */
interface ColorCode {
  readonly written: string;
  readonly at: number;
}

const CODES = /[&§](?:#[\da-f]{6}|x(?:[&§][\da-f]){6}|[\da-fk-or])|\{#[\da-f]{6}\}/gi;
/** These match at an `&` that means "and", as in R&D, and at one that joins the parts of a URL. */
const ABBREVIATION = /(?<=(?<![\p{L}\d&§])\p{Lu})&\p{Lu}(?![\p{L}\d&§])/uy;
const URL_PARAMETER = /(?<=\?[\w.-]{1,40}=\S{0,200})&[\w.-]{1,40}=/y;
/** This matches at an `&` that may be a code or a part of the words, as in rock&roll. */
const BETWEEN_WORDS = /(?<=\p{L}{2})&\p{Ll}{2}/uy;
/** Markup that may close a tag, or that has markup of its own inside a tag. */
const CLOSES_TAGS = /<\/|<reset|:['"]/i;

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

function codesIn(text: string): ColorCode[] {
  return Array.from(text.matchAll(CODES), (match) => ({
    written: match[0],
    at: match.index,
  })).filter(({ at }) => !matchesAt(ABBREVIATION, text, at) && !matchesAt(URL_PARAMETER, text, at));
}

/** Returns whether the text has something that can only be a colour code. */
export const hasColorCodes = (text: string): boolean =>
  codesIn(text).some(({ at }) => !matchesAt(BETWEEN_WORDS, text, at));

/** Returns the name of the tag that has the effect of a code, such as `red` for `&c`. */
function tagOf({ written }: ColorCode): string {
  const sample = toMarkup(fromLegacy(`${written.replace(/^\{(.*)\}$/, '&$1')}text`));
  return /^<([^>]+)>/.exec(sample)?.[1] ?? 'reset';
}

/** Returns the warning for a text that has colour codes. Returns undefined if it has none. */
export function colorCodeAdvice(text: string): string | undefined {
  const [first] = codesIn(text);
  if (!first) return undefined;
  const shown = `${show(first.written)} is shown as it is.`;
  const tag = `<${tagOf(first)}>`;
  return hasColorCodes(text)
    ? `${shown} Write ${tag}, or run arenakit check --fix.`
    : `${shown} If it is a colour code, write ${tag}. If not, put spaces around the &.`;
}

/** Turns colour codes into tags that look the same, and changes nothing else in the markup. */
export function convertColorCodes(markup: string): string {
  if (!hasColorCodes(markup)) return markup;
  // A closing tag would be shown as text if the markup had already closed that tag.
  const end = CLOSES_TAGS.test(markup) ? '!' : '/';
  let decorations: string[] = [];
  let converted = '';
  let position = 0;
  for (const code of codesIn(markup)) {
    const text = markup.slice(position, code.at);
    const tag = tagOf(code);
    // A single backslash would turn the tag after it into text.
    converted += text.replaceAll('\\\\', '').endsWith('\\') ? `${text}\\` : text;
    position = code.at + code.written.length;
    if (/^.[k-o]$/i.test(code.written)) {
      if (decorations.includes(tag)) continue;
      decorations.unshift(tag);
    } else {
      // A colour code also ends bold and the other decorations, but a colour tag does not.
      if (tag !== 'reset') converted += decorations.map((name) => `<${end}${name}>`).join('');
      decorations = [];
    }
    converted += `<${tag}>`;
  }
  return converted + markup.slice(position);
}
