import type { Benchmark, Figure, Measurement } from './benchmark.js';

/** Cost counts as growing with the work if it is within this of it, since two runs never agree. */
const NOISE = 1.25;

export interface Row extends Figure {
  /** At a tenth of the size, where targets are not judged. */
  readonly atTenth?: number;
  /** Only on a target. */
  readonly met?: boolean;
}

export interface Report {
  readonly name: string;
  readonly title: string;
  readonly size: number;
  readonly tenth: number;
  readonly of: string;
  readonly rows: readonly Row[];
}

export const tenthOf = (size: number): number => Math.round(size / 10);

function judged(row: Row): Row {
  const { value, atMost, atLeast } = row;
  if (atMost === undefined && atLeast === undefined) return row;
  return { ...row, met: value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity) };
}

export function reportOn(
  name: string,
  { title, size, of }: Benchmark,
  { full, small }: { full: Measurement; small: Measurement },
): Report {
  const tenth = tenthOf(size);
  const smaller = [small.cost, ...small.figures];
  const rows: Row[] = [full.cost, ...full.figures].map((figure) => {
    return { ...figure, atTenth: smaller.find(({ label }) => label === figure.label)?.value };
  });
  const work = (full.work ?? size) / (small.work ?? tenth);
  rows.push({
    label: `Cost for ${rounded(work)} times the work`,
    value: full.cost.value / small.cost.value,
    unit: '×',
    atMost: work * NOISE,
  });
  return { name, title, size, tenth, of, rows: rows.map(judged) };
}

function rounded(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: Math.abs(value) < 1000 ? 3 : 4 });
}

export function format({ name, title, size, tenth, of, rows }: Report): string {
  const line = (label: string, small: string, full: string, rest: string): string =>
    `  ${label.padEnd(48)}${small.padStart(10)}${full.padStart(11)} ${rest}`.trimEnd();
  const lines = rows.map(({ label, atTenth, value, unit, atMost, atLeast, met }) => {
    const limit = `${atMost === undefined ? '≥' : '≤'} ${rounded(atMost ?? atLeast ?? NaN)}`;
    const verdict = met === undefined ? '' : `${limit.padEnd(9)}${met ? 'met' : 'MISSED'}`;
    const small = atTenth === undefined ? '' : rounded(atTenth);
    return line(label, small, rounded(value), `${unit.padEnd(8)} ${verdict}`);
  });
  const sizes = line('', tenth.toLocaleString('en'), size.toLocaleString('en'), of);
  return [`${name}: ${title}`, sizes, ...lines, ''].join('\n');
}
