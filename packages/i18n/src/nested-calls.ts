// Most placeholders only show a value. A few inside `$t(...)` choose the message to include, so the
// template compiler must read their values. This file marks those with a format of their own.

/** Marks a placeholder in the key or in the context: `$t(item.{{type}})`. */
export const KEY_PART = '@key';
/** Marks a placeholder that is a whole JSON value: `$t(lives, {"count": {{left}} })`. */
export const JSON_VALUE = '@json';

const PLACEHOLDER = /\{\{([^{},]+)(?:,[^{}]*)?\}\}/g;
const OPTIONS_START = /,\s*\{(?!\{)/;
/** Matches the context option, any other string, or a placeholder outside of a string. */
const OPTIONS_PART = /(["']context["']\s*:\s*)?("[^"]*"|'[^']*')|\{\{[^{}]+\}\}/g;

const mark = (text: string, format: string): string =>
  text.replace(PLACEHOLDER, `{{$1, ${format}}}`);

/** Takes one `$t(...)`, and marks the placeholders that can change which message it includes. */
export function markSelectors(call: string): string {
  const start = OPTIONS_START.exec(call)?.index ?? call.length;
  const options = call
    .slice(start)
    .replace(OPTIONS_PART, (part, context?: string, quoted?: string) => {
      if (context) return mark(part, KEY_PART);
      return quoted ? part : mark(part, JSON_VALUE);
    });
  return mark(call.slice(0, start), KEY_PART) + options;
}
