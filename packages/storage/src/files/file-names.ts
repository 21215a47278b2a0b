import { LONGEST_KEY } from '@arenakit/core/internal';
import { assertKeyFits } from '../key.js';

export const LONGEST_SEGMENT = 200;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

const escape = (character: string): string => {
  const code = character.charCodeAt(0);
  return code < 256
    ? `%${code.toString(16).padStart(2, '0')}`
    : `%u${code.toString(16).padStart(4, '0')}`;
};

/**
 * Encodes a name as path segments that mean the same on every file system. Lower-case letters,
 * digits, `-` and `_` stay as they are, `/` becomes `~`, and other characters are escaped. A long
 * name is split into folders.
 */
export function encodeName(name: string): string[] {
  assertKeyFits(name);
  const encoded = name.replace(/[^a-z0-9_-]/g, (found) => (found === '/' ? '~' : escape(found)));
  const segments = encoded.match(new RegExp(`.{1,${LONGEST_SEGMENT}}`, 'g')) ?? [''];
  // A `+` is added to a segment that would not be a valid file name. `decodeName` removes it.
  return segments.map((part) => (part === '' || WINDOWS_DEVICE.test(part) ? `${part}+` : part));
}

/** Returns undefined for a file name that `encodeName` never makes, such as an owner's backup. */
export function decodeName(segments: readonly string[]): string | undefined {
  const name = segments
    .join('')
    .replaceAll('+', '')
    .replace(/~|%u([0-9a-f]{4})|%([0-9a-f]{2})/g, (found, wide?: string, narrow?: string) =>
      found === '~' ? '/' : String.fromCharCode(parseInt(wide ?? narrow ?? '', 16)),
    );
  const valid = name.length <= LONGEST_KEY && encodeName(name).join('/') === segments.join('/');
  return valid ? name : undefined;
}
