import { UNTYPABLE } from '../wire/packet-reader.js';
import { MAX_STRING_LENGTH } from './nbt.js';

/** Java's parser of addresses refuses these, although a browser's parser leaves them in. */
const NEEDS_ESCAPE = /[^\w\-.~!$&'()*+,;=:@/?%]|%(?![0-9a-f]{2})/gi;

const escaped = (part: string): string => part.replace(NEEDS_ESCAPE, encodeURIComponent);

/** Returns a web address in a form that a client can parse, or undefined for any other address. */
export function safeUrl(address: string): string | undefined {
  if (!URL.canParse(address)) return undefined;
  const { protocol, origin, host, pathname, search, hash } = new URL(address);
  if (!/^https?:$/.test(protocol) || !/^([\w.-]+|\[[\da-f:]+\])(:\d+)?$/.test(host)) {
    return undefined;
  }
  const url = origin + escaped(pathname + search) + (hash && `#${escaped(hash.slice(1))}`);
  // A longer string would be cut, perhaps in the middle of an escape.
  return url.length <= MAX_STRING_LENGTH ? url : undefined;
}

/** Removes the characters that a client does not allow in a command. */
export const safeCommand = (command: string): string => command.replace(UNTYPABLE, '');
