import { parse } from 'arenakit/text';
import type { Benchmark } from '../benchmark.js';
import { timeInterleaved } from '../instruments.js';

const CALLS = 5000;
const MESSAGE = '<gray>[<gold>Spleef</gold>] <red><name></red> fell! <b><left></b> remain.';
const VALUES = { name: 'Alex', left: 3 };

const fill = (unit: string, length: number): string => unit.repeat(length / unit.length);

/** Kinds of markup on which a careless parser would take quadratic time. */
const SHAPES: Record<string, (length: number) => string> = {
  'Closed tags': (length) => fill('<red>a</red>b', length),
  'Open brackets': (length) => fill('<', length),
  'Unfinished quotes': (length) => `<'${fill("<\\'", length)}'.`,
  'One rainbow': (length) => `<rainbow>${fill('a', length)}`,
  'Nested gradients': (length) => '<gradient>'.repeat(length / 250) + fill('a', length),
  'Stray closes, 1,000 deep': (length) => '<b>'.repeat(1000) + fill('</i>', length),
};

const repeatedly = (work: () => unknown) => (): void => {
  for (let call = 0; call < CALLS; call++) work();
};

export default {
  title: 'Parsing an everyday message, and long markup in six demanding shapes',
  // A tenth of this size is still too long for the parser's cache.
  size: 240_000,
  of: 'characters',
  measure(size) {
    let serial = 0;
    const calls = timeInterleaved({
      'A message at first sight': repeatedly(() => parse(MESSAGE + serial++, VALUES)),
      'Again, with two variables': repeatedly(() => parse(MESSAGE, VALUES)),
      'Again, with none': repeatedly(() => parse(MESSAGE)),
    });
    const parsers = Object.entries(SHAPES).map(([name, shape]) => {
      const markup = shape(size);
      return [name, () => parse(markup)] as const;
    });
    const shapes = Object.entries(timeInterleaved(Object.fromEntries(parsers)));
    return Promise.resolve({
      cost: { label: 'All six', value: shapes.reduce((sum, [, ms]) => sum + ms, 0), unit: 'ms' },
      figures: [
        ...shapes.map(([label, value]) => ({ label, value, unit: 'ms' })),
        ...Object.entries(calls).map(([label, ms]) => {
          return { label, value: (ms * 1000) / CALLS, unit: 'µs' };
        }),
      ],
    });
  },
} satisfies Benchmark;
