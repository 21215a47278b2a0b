import { distance } from 'fastest-levenshtein';

const LONGEST_QUERY = 256;
const SHORTEST_FRAGMENT = 3;

const normalize = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .trim();

const sorted = (text: string): string => [...text].sort().join('');

/**
 * Counts typing errors. Letters in the wrong order count half, as that is the most common mistake.
 */
function typingErrors(typed: string, name: string): number {
  const edits = distance(typed, name);
  return Math.min(edits, (edits + distance(sorted(typed), sorted(name))) / 2);
}

/** Ranks a name. A lower number is a better match, and undefined means no match. */
function rank(typed: string, name: string): number | undefined {
  if (name === typed) return 0;
  if (name.startsWith(typed)) return 1;
  const allowed = Math.min(Math.max(2, typed.length / 3), typed.length - 1);
  const near = Math.abs(name.length - typed.length) <= allowed;
  const errors = near ? typingErrors(typed, name) : Infinity;
  if (name.split(/[\s_.:/-]/).some((word) => word.startsWith(typed))) return 2;
  if (errors <= Math.min(1, allowed)) return 3;
  if (typed.length >= SHORTEST_FRAGMENT && name.includes(typed)) return 4;
  if (errors <= allowed) return 4 + errors;
  const begins =
    typed.length > SHORTEST_FRAGMENT && typingErrors(typed, name.slice(0, typed.length)) <= 1;
  return begins ? LONGEST_QUERY : undefined;
}

/**
 * Returns the items whose names resemble the query. An exact match comes first, then names that
 * begin with the query, then names with a word that does, and then misspellings and fragments. Case
 * and accents are ignored.
 */
export function fuzzySearch(query: string, names: Iterable<string>): string[];
export function fuzzySearch<T>(query: string, items: Iterable<T>, nameOf: (item: T) => string): T[];
export function fuzzySearch<T>(
  query: string,
  items: Iterable<T>,
  nameOf: (item: T) => string = String,
): T[] {
  if (query.length > LONGEST_QUERY) return [];
  const typed = normalize(query);
  const matches = [...items].flatMap((item) => {
    const name = nameOf(item);
    const score = rank(typed, normalize(name));
    return score === undefined ? [] : [{ item, score: name === query ? -1 : score, name }];
  });
  const gap = (name: string): number => Math.abs(name.length - typed.length);
  return matches
    .sort((a, b) => a.score - b.score || gap(a.name) - gap(b.name))
    .map(({ item }) => item);
}
