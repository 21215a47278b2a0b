export function escapeText(text: string): string {
  return text.replace(/[\\<]/g, '\\$&');
}

export function unescapeText(source: string): string {
  return source.replace(/\\([\\<])/g, '$1');
}

export function quote(value: string): string {
  return `'${value.replace(/[\\']/g, '\\$&')}'`;
}

export function unquote(part: string): string {
  const opening = part.charAt(0);
  if (!isQuote(opening) || part.length === 1) return part;
  const inner = part.slice(1, isQuote(part.charAt(part.length - 1)) ? -1 : undefined);
  return inner.replace(opening === "'" ? /\\([\\'])/g : /\\([\\"])/g, '$1');
}

/** Splits the inside of a tag at its colons, except for colons in quotes and the colon in `://`. */
export function splitParts(tag: string, from: number, to: number): string[] {
  const parts: string[] = [];
  let start = from;
  let openQuote = '';
  for (let at = from; at < to; at++) {
    const character = tag.charAt(at);
    if (character === '\\') {
      const next = tag.charAt(at + 1);
      if (next === '\\' || next === openQuote) at++;
    } else if (openQuote) {
      if (character === openQuote) openQuote = '';
    } else if (isQuote(character)) {
      openQuote = character;
    } else if (character === ':' && !tag.startsWith('//', at + 1)) {
      parts.push(tag.slice(start, at));
      start = at + 1;
    }
  }
  parts.push(tag.slice(start, to));
  return parts;
}

function isQuote(character: string): boolean {
  return character === "'" || character === '"';
}
