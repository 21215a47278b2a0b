import { InvalidArgumentError } from './errors.js';
import { show } from './wording.js';

const LONGEST_NAME = 64;

/** The one spelling under which an arena or plugin is found and stored. */
export function idOf(name: string): string {
  if (typeof name !== 'string') {
    throw new InvalidArgumentError(`Expected a name, but got ${show(name)}.`);
  }
  return name.trim().normalize('NFC').toLowerCase();
}

/** A name as it will be displayed, or an error that says why it cannot be one. */
export function readName(name: unknown, what: string): string {
  const refuse = (why: string): Error => new InvalidArgumentError(`${what} ${show(name)} ${why}.`);
  if (typeof name !== 'string') throw refuse('is not a string');
  const trimmed = name.trim().normalize('NFC');
  if (trimmed === '') throw refuse('is empty');
  if (trimmed.length > LONGEST_NAME) throw refuse(`is longer than ${LONGEST_NAME} characters`);
  if (/[\p{Cc}§]/u.test(trimmed)) throw refuse('contains a control character or §');
  return trimmed;
}
