import { expect, it } from 'vitest';
import { format, buildReport } from './report.js';

const BENCHMARK = { title: 'Digging', size: 1000, of: 'blocks' };
const took = (value, more) => ({
  cost: { label: 'Time', value, unit: 'ms' },
  figures: [],
  ...more,
});
const report = (full, small = took(10)) => buildReport('dig', BENCHMARK, { full, small });

it.each([
  [{ value: 3, atMost: 3 }, true],
  [{ value: 3.01, atMost: 3 }, false],
  [{ value: 1000, atLeast: 1000 }, true],
  [{ value: 999, atLeast: 1000 }, false],
  [{ value: NaN, atMost: 3 }, false],
  [{ value: NaN, atLeast: 3 }, false],
  [{ value: 3 }, undefined],
])('judges %j as met: %s', (figure, met) => {
  const { rows } = report(took(100, { figures: [{ label: 'Ratio', unit: '×', ...figure }] }));
  expect(rows[1].met).toBe(met);
});

it('lets cost grow with the work, and by a quarter more for noise', () => {
  const growth = (full, small) => report(full, small).rows.at(-1);
  expect(growth(took(125))).toMatchObject({ value: 12.5, met: true });
  expect(growth(took(126)).met).toBe(false);
  expect(growth(took(1000, { work: 100 }), took(10, { work: 1 }))).toMatchObject({
    label: 'Cost for 100 times the work',
    met: true,
  });
});

it('prints a miss as a miss, beside the figure at a tenth of the size', () => {
  const ratio = (value) => ({ figures: [{ label: 'Ratio', value, unit: '×', atMost: 3 }] });
  const lines = format(report(took(100, ratio(3.9)), took(10, ratio(2)))).split('\n');
  expect(lines.map((line) => line.trim().replace(/ +/g, ' '))).toEqual([
    'dig: Digging',
    '100 1,000 blocks',
    'Time 10 100 ms',
    'Ratio 2 3.9 × ≤ 3 MISSED',
    'Cost for 10 times the work 10 × ≤ 12.5 met',
    '',
  ]);
});
