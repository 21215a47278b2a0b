import { distance } from 'fastest-levenshtein';

const MAX_SHOWN_LENGTH = 80;

/** Formats a value for an error message. Strings are quoted, and long values are cut short. */
export function show(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'string' && (typeof value !== 'object' || value === null)) {
    return String(value);
  }
  try {
    const shown = JSON.stringify(value);
    return shown.length > MAX_SHOWN_LENGTH ? `${shown.slice(0, MAX_SHOWN_LENGTH)}…` : shown;
  } catch {
    return 'an object';
  }
}

export function nearest(wrong: string, names: Iterable<string>): string | undefined {
  const typed = wrong.slice(0, MAX_SHOWN_LENGTH).toLowerCase();
  let best: string | undefined;
  let limit = Math.max(2, Math.floor(typed.length / 3));
  for (const name of names) {
    const edits = distance(typed, name.toLowerCase());
    if (edits > limit) continue;
    best = name;
    limit = edits - 1;
  }
  return best;
}

/** Returns a hint such as ` Did you mean "pit"?`, or an empty string if no name is similar. */
export function didYouMean(wrong: string, names: Iterable<string>): string {
  const meant = nearest(wrong, names);
  return meant === undefined ? '' : ` Did you mean ${show(meant)}?`;
}

/** Returns a count with its noun, such as `1 spawn` or `2 spawns`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
