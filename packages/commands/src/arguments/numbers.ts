import { show } from '@arenakit/base';
import { InvalidArgumentError, type Position } from '@arenakit/core';
import { shortenInput, usageRefusal, CommandRefusal } from '../refusal.js';
import type { Syntax } from './argument.js';

/** The numbers that an argument accepts. Both `min` and `max` are included. */
export interface NumberRange {
  readonly min?: number;
  readonly max?: number;
}

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)$/;
const PATTERNS = { integer: /^[-+]?\d+$/, number: DECIMAL };
/** This limit leaves enough room for any map between a position and the world border. */
const MAX_COORDINATE = 29_000_000;

function checkRange(value: number, text: string, { min, max }: Required<NumberRange>): number {
  if (value < min)
    throw new CommandRefusal('arenakit.command.too-small', { text: shortenInput(text), min });
  if (value > max)
    throw new CommandRefusal('arenakit.command.too-large', { text: shortenInput(text), max });
  // Adding 0 turns -0 into 0.
  return value + 0;
}

export function numberIn(kind: keyof typeof PATTERNS, range: NumberRange): Syntax<number> {
  const { min = Number.MIN_SAFE_INTEGER, max = Number.MAX_SAFE_INTEGER } = range;
  if (!(min <= max)) {
    throw new InvalidArgumentError(`No ${kind} is in the range ${show(range)}. Check min and max.`);
  }
  return {
    read(reader) {
      const text = reader.word();
      if (PATTERNS[kind].test(text)) return checkRange(Number(text), text, { min, max });
      throw usageRefusal(`arenakit.command.not-${kind}`, { text: shortenInput(text) });
    },
  };
}

export const position: Syntax<Position> = {
  label: 'x y z',
  suggest: ({ player }) => (player ? ['~'] : []),
  read(reader, { player }) {
    const coordinate = (axis: keyof Position): number => {
      if (reader.done) throw usageRefusal('arenakit.command.missing', { name: axis });
      const text = reader.word();
      const relative = text.startsWith('~');
      const digits = relative ? text.slice(1) || '0' : text;
      if (!DECIMAL.test(digits))
        throw usageRefusal('arenakit.command.not-number', { text: shortenInput(text) });
      const origin = relative ? player?.location[axis] : 0;
      if (origin === undefined) throw new CommandRefusal('arenakit.command.needs-position');
      return checkRange(origin + Number(digits), text, {
        min: -MAX_COORDINATE,
        max: MAX_COORDINATE,
      });
    };
    return { x: coordinate('x'), y: coordinate('y'), z: coordinate('z') };
  },
};
