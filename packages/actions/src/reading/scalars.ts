const BOOLEANS = new Map<string, boolean>([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);

export function readBoolean(text: string): boolean | undefined {
  return BOOLEANS.get(text.trim().toLowerCase());
}

/** Reads a decimal number. So `010` is ten, and neither `1,5` nor `1:30` is a number. */
export function readNumber(text: string): number | undefined {
  const typed = text.trim().replace(/^\u2212/, '-');
  const value = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(typed) ? Number(typed) : NaN;
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** Refuses `1.000`, because it means one in some countries and a thousand in others. */
export function readInteger(text: string): number | undefined {
  const value = /^[-+]?[1-9]\d{0,2}\.\d{3}$/.test(text.trim()) ? undefined : readNumber(text);
  return Number.isInteger(value) ? value : undefined;
}

/** Returns the same text for `maxPlayers`, `MaxPlayers`, `max-players` and `max_players`. */
export const normalizeName = (name: string): string => name.toLowerCase().replace(/[-_\s]/g, '');

/**
 * Returns the name that the typed text means. Case, spaces, `-` and `_` are ignored. Returns
 * undefined if no name matches, or if several do.
 */
export function matchName(typed: string, names: readonly string[]): string | undefined {
  if (names.includes(typed)) return typed;
  const matches = names.filter((name) => normalizeName(name) === normalizeName(typed));
  return matches.length === 1 ? matches[0] : undefined;
}
