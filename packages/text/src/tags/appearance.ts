import { hexColor, rgbOf } from '../model/color.js';
import type { Decoration } from '../model/style.js';
import { type Effect, styling, type Tag, type TagArguments } from './effect.js';
import { readColor, readDecimal, readId } from './values.js';

export const noShadow = styling({ shadow: '#00000000' });

export function coloring(source: string): Effect | undefined {
  const color = readColor(source.toLowerCase());
  return color && styling({ color });
}

export function decorating(decoration: Decoration): Tag {
  return (args) => styling({ [decoration]: !['false', 'off'].includes(args.string(0)) });
}

export function font(args: TagArguments): Effect | undefined {
  if (args.count === 0) return undefined;
  const id = readId(args.count > 1 ? `${args.string(0)}:${args.string(1)}` : args.string(0));
  return id === undefined ? undefined : styling({ font: id });
}

export function shadow(args: TagArguments): Effect | undefined {
  const source = args.string(0).toLowerCase();
  if (/^#[\da-f]{8}$/.test(source)) return styling({ shadow: `#${source.slice(1)}` });
  const color = readColor(source);
  const opacity = args.count > 1 ? readDecimal(args.string(1)) : 0.25;
  if (!color || opacity === undefined) return undefined;
  const alpha = Math.fround(Math.fround(opacity) * 255) & 0xff;
  const digits = hexColor(rgbOf(color)).slice(1) + alpha.toString(16).padStart(2, '0');
  return styling({ shadow: `#${digits}` });
}
