// Values are read as Java reads them, because that decides which tags Adventure accepts. Adventure
// is the Java library that defines MiniMessage.
import { type Color, hexColor, isNamedColor } from '../model/color.js';

export function readInteger(source: string, radix: 10 | 16 = 10): number | undefined {
  if (!(radix === 10 ? /^[+-]?\d+$/ : /^[+-]?[\da-f]+$/i).test(source)) return undefined;
  const value = parseInt(source, radix);
  return value === (value | 0) ? value : undefined;
}

export function readDecimal(source: string): number | undefined {
  const isDecimal = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?[df]?$/i.test(source.trim());
  return isDecimal ? parseFloat(source) : undefined;
}

export function readColor(source: string): Color | undefined {
  if (isNamedColor(source)) return source;
  if (source === 'grey') return 'gray';
  if (source === 'dark_grey') return 'dark_gray';
  const rgb = source.startsWith('#') ? readInteger(source.slice(1), 16) : undefined;
  return rgb === undefined ? undefined : hexColor(rgb);
}

/** Reads a namespaced id, such as a font's or an item's. The namespace may be left out. */
export function readId(source: string): string | undefined {
  const match = /^(?:([a-z\d_.-]*):)?([a-z\d_./-]*)$/.exec(source);
  return match ? `${match[1] || 'minecraft'}:${match[2] ?? ''}` : undefined;
}
