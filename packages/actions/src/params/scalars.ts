import { didYouMean } from '@arenakit/base';
import type { Json } from '@arenakit/core';
import { matchName, readBoolean, readInteger, readNumber } from '../reading/scalars.js';
import { Param, scalarText } from './param.js';

/** The limits of a number. `min` and `max` themselves are allowed. */
export interface NumberRange {
  readonly min?: number;
  readonly max?: number;
}

const NEEDS_QUOTES = ' Text that begins with [ or {, or has ": " in it, needs quotes.';
const SEPARATORS = ' Write decimals with a point, and thousands with no separator.';
const UNITS: Readonly<Record<string, number>> = { t: 0.05, s: 1, m: 60, h: 3600 };
const LONGEST_DAYS = 365;

/** A parameter for text. A number or a boolean is accepted as the text that it was written as. */
export function text(): Param<string> {
  return new Param({
    expects: 'text',
    schema: { type: ['string', 'number', 'boolean'] },
    read: (data, site) => scalarText(data) ?? site.expected('text', data, NEEDS_QUOTES),
  });
}

function numeric(type: 'number' | 'integer', { min, max }: NumberRange): Param<number> {
  const from = min === undefined ? '' : ` from ${min}`;
  const to = max === undefined ? '' : ` ${from ? 'to' : 'up to'} ${max}`;
  const expects = `${type === 'integer' ? 'a whole number' : 'a number'}${from}${to}`;
  const least = min ?? Number.MIN_SAFE_INTEGER;
  const most = max ?? Number.MAX_SAFE_INTEGER;
  return new Param({
    expects,
    schema: { type, minimum: min, maximum: max },
    read(data, site) {
      const typed = scalarText(data) ?? '';
      const value = (type === 'integer' ? readInteger : readNumber)(typed);
      if (value !== undefined && value >= least && value <= most) return value;
      const separated = value === undefined && /\d[,. ']\d/.test(typed);
      return site.expected(expects, data, separated ? SEPARATORS : '');
    },
  });
}

/** A parameter for a number. Decimals are written with a point, so `1,5` is an error. */
export const number = (range: NumberRange = {}): Param<number> => numeric('number', range);

/**
 * A parameter for a whole number. `1.000` is an error, because it means one in some countries and a
 * thousand in others.
 */
export const integer = (range: NumberRange = {}): Param<number> => numeric('integer', range);

/** A parameter for `true` or `false`. A rule may also write `yes`, `no`, `on` or `off`. */
export function boolean(): Param<boolean> {
  return new Param({
    expects: 'true or false',
    schema: { enum: [true, false, 'yes', 'no', 'on', 'off'] },
    read: (data, site) =>
      readBoolean(scalarText(data) ?? '') ?? site.expected('true or false', data),
  });
}

/** A parameter for one of the given words. Upper and lower case, `-` and `_` do not matter. */
export function choice<const C extends string>(choices: readonly C[]): Param<C> {
  const expects = `one of ${choices.slice(0, 20).join(', ')}`;
  return new Param({
    expects,
    schema: { enum: choices },
    read(data, site) {
      const typed = scalarText(data) ?? '';
      const meant = matchName(typed, choices);
      return (
        choices.find((one) => one === meant) ??
        site.expected(expects, data, typed && didYouMean(typed, choices))
      );
    },
  });
}

function readSeconds(data: Json): number | undefined {
  const typed = (scalarText(data) ?? '').trim().toLowerCase().slice(0, 40);
  const [, amount = typed, unit = 's'] =
    /^(.*?)\s*(t|ticks?|s|secs?|seconds?|m|mins?|minutes?|h|hours?)$/.exec(typed) ?? [];
  const count = readNumber(amount);
  return count === undefined ? count : Math.round(count * (UNITS[unit[0] ?? 's'] ?? 1) * 100) / 100;
}

/** A parameter for a time in seconds. A rule may also write `90s`, `2 min`, `1h` or `10 ticks`. */
export function duration(): Param<number> {
  const expects = 'a time, such as 5, 90s or 2 min';
  return new Param({
    expects,
    schema: { type: ['number', 'string'], exclusiveMinimum: 0, pattern: '^[0-9.]' },
    read(data, site) {
      const seconds = readSeconds(data);
      if (seconds === undefined) return site.expected(expects, data);
      const fits = seconds > 0 && seconds <= LONGEST_DAYS * 24 * 3600;
      return fits ? seconds : site.expected(`a time above 0, up to ${LONGEST_DAYS} days`, data);
    },
  });
}

/** A parameter for a chance from 0 to 1. A rule may also write a percentage, such as `25%`. */
export function probability(): Param<number> {
  const expects = 'a chance, such as 25% or 0.25';
  return new Param({
    expects,
    schema: { type: ['number', 'string'], minimum: 0, maximum: 1, pattern: '%$' },
    read(data, site) {
      const typed = (scalarText(data) ?? '').trim();
      const value = (readNumber(typed.replace(/%$/, '')) ?? NaN) / (typed.endsWith('%') ? 100 : 1);
      return value >= 0 && value <= 1 ? value : site.expected(expects, data);
    },
  });
}
