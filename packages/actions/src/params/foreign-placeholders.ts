/** A placeholder as other plugins write it, such as `%player%`, `{name}`, `$arena$` or `{0}`. */
export interface ForeignPlaceholder {
  readonly written: string;
  /** The name or the number between its marks. */
  readonly name: string;
}

const NAME = String.raw`[a-z_][\w.-]{0,63}`;
/** The first two forms are matched only to skip them: our own placeholders, and bytes in a URL. */
const PLACEHOLDERS = new RegExp(
  String.raw`\{\{[^{}]*\}\}|(?:%[\da-f]{2}(?![a-z_]+%)){2,}|` +
    String.raw`(\\?<)?(%%${NAME}%%|%${NAME}%|\{(?:${NAME}|\d{1,2})\}|\$${NAME}\$)`,
  'gi',
);

const placeholderOf = (written: string): ForeignPlaceholder => ({
  written,
  name: written.replace(/[%${}]/g, ''),
});

/** Returns each different placeholder in the markup that would never be filled. */
export function foreignPlaceholdersIn(markup: string): ForeignPlaceholder[] {
  const found = Array.from(markup.matchAll(PLACEHOLDERS)).flatMap(([, , written]) => written ?? []);
  return Array.from(new Set(found), placeholderOf);
}

/** Replaces each foreign placeholder for which `replacementOf` returns a text. */
export function replaceForeignPlaceholders(
  markup: string,
  replacementOf: (placeholder: ForeignPlaceholder) => string | undefined,
): string {
  type Group = string | undefined;
  return markup.replace(PLACEHOLDERS, (whole, bracket: Group, written: Group, at: number) => {
    const replacement = written && replacementOf(placeholderOf(written));
    if (!replacement) return whole;
    const next = markup.charAt(at + whole.length);
    // The brackets of `<%player%>` are text, and must not become a tag.
    const opening = bracket && next === '>' ? '\\<' : bracket;
    // An empty tag keeps the replacement apart from a brace or a digit, which would change it.
    const before = opening ?? (markup.charAt(at - 1) === '{' ? '<b/>' : '');
    const after = replacement.startsWith('%') && /\d/.test(next) ? '<b/>' : '';
    return before + replacement + after;
  });
}

/** Returns the warning for a foreign placeholder that has a known replacement. */
export const placeholderAdvice = (written: string, replacement: string): string =>
  `${written} is shown as it is. Did you mean ${replacement}?`;
