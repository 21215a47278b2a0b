// Run with `npx tsx bench/markup.ts`. Ratios compare timings from one run on one machine.
import { parse, toJson } from '@arenakit/text';

/** The best of several rounds, since other work on the machine only ever adds time. */
function microseconds(calls: number, work: () => unknown): number {
  let best = Infinity;
  for (let round = 0; round < 7; round++) {
    const start = performance.now();
    for (let call = 0; call < calls; call++) work();
    best = Math.min(best, performance.now() - start);
  }
  return (best * 1000) / calls;
}

const message = '<gray>[<gold>Spleef</gold>] <red><name></red> fell! <b><left></b> remain.';
const values = { name: 'Alex', left: 3 };
let serial = 0;

const calls = {
  'first sight': () => parse(message + serial++, values),
  'cached, two variables': () => parse(message, values),
  'cached, two variables, to JSON': () => toJson(parse(message, values)),
  'cached, no variables': () => parse(message),
};
for (const [name, work] of Object.entries(calls)) {
  console.log(`${name.padEnd(32)} ${microseconds(10_000, work).toFixed(2)} µs`);
}

const fill = (unit: string, length: number): string => unit.repeat(length / unit.length);

const shapes: Record<string, (length: number) => string> = {
  'closed tags': (length) => fill('<red>a</red>b', length),
  'open brackets': (length) => fill('<', length),
  'unfinished quotes': (length) => `<'${fill("<\\'", length)}'.`,
  'one rainbow': (length) => `<rainbow>${fill('a', length)}`,
  'nested gradients': (length) => '<gradient>'.repeat(length / 250) + fill('a', length),
  'stray closes, 1,000 deep': (length) => '<b>'.repeat(1000) + fill('</i>', length),
};
console.log('\nTime for 240,000 characters over time for 30,000 (8 is linear, 64 quadratic)');
for (const [name, shape] of Object.entries(shapes)) {
  // Both sizes are too long to be cached.
  const [small, large] = [shape(30_000), shape(240_000)];
  const short = microseconds(8, () => parse(small));
  const long = microseconds(1, () => parse(large));
  console.log(`${name.padEnd(32)} ${(long / short).toFixed(1)} (${(long / 1000).toFixed(0)} ms)`);
}
