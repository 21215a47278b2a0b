import { InvalidArgumentError } from 'commander';

/** Returns a parser for an option that takes a whole number. */
export function wholeNumber(
  min = Number.MIN_SAFE_INTEGER,
  max = Number.MAX_SAFE_INTEGER,
): (text: string) => number {
  return (text) => {
    const value = /^[-+]?\d+$/.test(text.trim()) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    const range = max < Number.MAX_SAFE_INTEGER ? ` from ${min} to ${max}` : '';
    throw new InvalidArgumentError(`Use a whole number${range}.`);
  };
}
