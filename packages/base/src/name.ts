import { InvalidArgumentError } from './errors.js';
import { show } from './wording.js';

const MAX_NAME_LENGTH = 64;

/** Returns the id for a name. An arena or a plugin is found and stored under its id. */
export function idOf(name: string): string {
  if (typeof name !== 'string') {
    throw new InvalidArgumentError(`Expected a name, but got ${show(name)}.`);
  }
  return name.trim().normalize('NFC').toLowerCase();
}

/**
 * Returns a name as it will be displayed. Throws an error that says why, if the name is not valid.
 */
export function readName(name: unknown, what: string): string {
  const refuse = (why: string): Error => new InvalidArgumentError(`${what} ${show(name)} ${why}.`);
  if (typeof name !== 'string') throw refuse('is not a string');
  const trimmed = name.trim().normalize('NFC');
  if (trimmed === '') throw refuse('is empty');
  if (trimmed.length > MAX_NAME_LENGTH)
    throw refuse(`is longer than ${MAX_NAME_LENGTH} characters`);
  if (/[\p{Cc}§]/u.test(trimmed)) throw refuse('contains a control character or §');
  return trimmed;
}
