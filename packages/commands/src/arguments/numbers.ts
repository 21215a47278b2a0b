import { show } from '@arenakit/base';
import { InvalidArgumentError, type Position } from '@arenakit/core';
import { echo, misuse, Refusal } from '../refusal.js';
import type { Syntax } from './argument.js';

/** Both ends are included. */
export interface NumberRange {
  readonly min?: number;
  readonly max?: number;
}

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)$/;
const SPELLINGS = { integer: /^[-+]?\d+$/, number: DECIMAL };
/** Inside the world border by more than any map is wide. */
const FARTHEST = 29_000_000;

function within(value: number, text: string, { min, max }: Required<NumberRange>): number {
  if (value < min) throw new Refusal('arenakit.command.too-small', { text: echo(text), min });
  if (value > max) throw new Refusal('arenakit.command.too-large', { text: echo(text), max });
  // Adding 0 turns -0 into 0.
  return value + 0;
}

export function numberIn(kind: keyof typeof SPELLINGS, range: NumberRange): Syntax<number> {
  const { min = Number.MIN_SAFE_INTEGER, max = Number.MAX_SAFE_INTEGER } = range;
  if (!(min <= max)) {
    throw new InvalidArgumentError(`No ${kind} is in the range ${show(range)}. Check min and max.`);
  }
  return {
    read(reader) {
      const text = reader.word();
      if (SPELLINGS[kind].test(text)) return within(Number(text), text, { min, max });
      throw misuse(`arenakit.command.not-${kind}`, { text: echo(text) });
    },
  };
}

export const position: Syntax<Position> = {
  label: 'x y z',
  suggest: ({ player }) => (player ? ['~'] : []),
  read(reader, { player }) {
    const coordinate = (axis: keyof Position): number => {
      if (reader.done) throw misuse('arenakit.command.missing', { name: axis });
      const text = reader.word();
      const relative = text.startsWith('~');
      const digits = relative ? text.slice(1) || '0' : text;
      if (!DECIMAL.test(digits)) throw misuse('arenakit.command.not-number', { text: echo(text) });
      const origin = relative ? player?.location[axis] : 0;
      if (origin === undefined) throw new Refusal('arenakit.command.needs-position');
      return within(origin + Number(digits), text, { min: -FARTHEST, max: FARTHEST });
    };
    return { x: coordinate('x'), y: coordinate('y'), z: coordinate('z') };
  },
};
