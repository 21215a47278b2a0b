import type { Text } from '../model/text.js';
import type { Effect, TagArguments } from './effect.js';

export function keybind(args: TagArguments): Effect | undefined {
  return args.count < 1 ? undefined : { type: 'insert', content: { keybind: args.string(0) } };
}

export function translatable(args: TagArguments): Effect | undefined {
  if (args.count < 1) return undefined;
  return { type: 'insert', content: { translate: args.string(0), ...valuesFrom(1, args) } };
}

export function translatableWithFallback(args: TagArguments): Effect | undefined {
  if (args.count < 2) return undefined;
  const content = { translate: args.string(0), fallback: args.string(1), ...valuesFrom(2, args) };
  return { type: 'insert', content };
}

function valuesFrom(first: number, args: TagArguments): { with?: readonly Text[] } {
  const values = Array.from({ length: args.count - first }, (_, at) => args.text(first + at));
  return values.length > 0 ? { with: Object.freeze(values) } : {};
}
