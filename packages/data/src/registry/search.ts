import { distance } from 'fastest-levenshtein';

const LONGEST_QUERY = 256;
const SHORTEST_FRAGMENT = 3;

const fold = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .trim();

const sorted = (text: string): string => [...text].sort().join('');

/** Letters in the wrong order count half, since that is the commonest slip. */
function typingErrors(typed: string, name: string): number {
  const edits = distance(typed, name);
  return Math.min(edits, (edits + distance(sorted(typed), sorted(name))) / 2);
}

/** Lower is better, and undefined is no match. */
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
 * The items whose names resemble the query, best first: the name itself, names that begin with it,
 * names with a word that does, and then misspellings and fragments. Case and accents are ignored.
 */
export function fuzzySearch(query: string, names: Iterable<string>): string[];
export function fuzzySearch<T>(query: string, items: Iterable<T>, nameOf: (item: T) => string): T[];
export function fuzzySearch<T>(
  query: string,
  items: Iterable<T>,
  nameOf: (item: T) => string = String,
): T[] {
  if (query.length > LONGEST_QUERY) return [];
  const typed = fold(query);
  const matches = [...items].flatMap((item) => {
    const name = nameOf(item);
    const place = rank(typed, fold(name));
    return place === undefined ? [] : [{ item, place: name === query ? -1 : place, name }];
  });
  const gap = (name: string): number => Math.abs(name.length - typed.length);
  return matches
    .sort((a, b) => a.place - b.place || gap(a.name) - gap(b.name))
    .map(({ item }) => item);
}
