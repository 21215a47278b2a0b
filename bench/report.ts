import type { Benchmark, Figure, Measurement } from './benchmark.js';

/** The cost may grow this many times faster than the work, because two runs never agree exactly. */
const NOISE_FACTOR = 1.25;

export interface ReportRow extends Figure {
  /** The value at a tenth of the size. Targets do not apply to that run. */
  readonly atTenth?: number;
  /** Whether the target was met. It is missing for a figure that is not a target. */
  readonly met?: boolean;
}

export interface BenchmarkReport {
  readonly name: string;
  readonly title: string;
  readonly size: number;
  readonly tenth: number;
  readonly of: string;
  readonly rows: readonly ReportRow[];
}

export const tenthOf = (size: number): number => Math.round(size / 10);

function withVerdict(row: ReportRow): ReportRow {
  const { value, atMost, atLeast } = row;
  if (atMost === undefined && atLeast === undefined) return row;
  return { ...row, met: value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity) };
}

export function buildReport(
  name: string,
  { title, size, of }: Benchmark,
  { full, small }: { full: Measurement; small: Measurement },
): BenchmarkReport {
  const tenth = tenthOf(size);
  const smaller = [small.cost, ...small.figures];
  const rows: ReportRow[] = [full.cost, ...full.figures].map((figure) => {
    return { ...figure, atTenth: smaller.find(({ label }) => label === figure.label)?.value };
  });
  const work = (full.work ?? size) / (small.work ?? tenth);
  rows.push({
    label: `Cost for ${rounded(work)} times the work`,
    value: full.cost.value / small.cost.value,
    unit: '×',
    atMost: work * NOISE_FACTOR,
  });
  return { name, title, size, tenth, of, rows: rows.map(withVerdict) };
}

function rounded(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: Math.abs(value) < 1000 ? 3 : 4 });
}

export function format({ name, title, size, tenth, of, rows }: BenchmarkReport): string {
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
