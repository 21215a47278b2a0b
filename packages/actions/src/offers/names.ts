import { normalizeName } from '../reading/scalars.js';

/** The owner of the built-in entity types and of the standard library, as in `arenakit:player`. */
export const STANDARD = 'arenakit';

/** Splits a name into its owner and its short name. `skills.grant` means `skills:grant`. */
export function splitName(name: string): [owner: string | undefined, name: string] {
  const at = Math.max(name.lastIndexOf(':'), name.lastIndexOf('.'));
  return [at < 0 ? undefined : normalizeName(name.slice(0, at)), normalizeName(name.slice(at + 1))];
}

export const isName = (name: unknown): boolean =>
  typeof name === 'string' && /^[a-z][a-z0-9_-]{0,63}$/i.test(name);

export const ownerOf = (name: string): string | undefined => splitName(name)[0];
export const shortNameOf = (name: string): string => splitName(name)[1];
