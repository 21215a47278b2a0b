// npm run bench -- [--json] [NAME...]. docs/benchmarks.md has the method.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, type } from 'node:os';
import { parseArgs } from 'node:util';
import { apart } from './apart.js';
import type { Benchmark, Measurement } from './benchmark.js';
import { format, reportOn, tenthOf, type Report } from './report.js';

/** Each file directly in these folders is a benchmark. */
const GROUPS = ['engine', 'java', 'features'];

const all = GROUPS.flatMap((group) =>
  readdirSync(new URL(group, import.meta.url))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => `${group}/${file.slice(0, -'.ts'.length)}`),
);

const { values, positionals } = parseArgs({
  options: { json: { type: 'boolean' } },
  allowPositionals: true,
});

const isCalled = (name: string, word: string): boolean => `/${name}/`.includes(`/${word}/`);
const unknown = positionals.find((word) => !all.some((name) => isCalled(name, word)));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". There are: ${all.join(', ')}.`);
  process.exit(2);
}

const machine = {
  cpu: cpus()[0]?.model,
  cores: availableParallelism(),
  system: type(),
  node: process.version,
  load: loadavg()[0],
};
if (!values.json) console.log(machine, '\n');

const reports: Report[] = [];
const failures: { name: string; error: string }[] = [];
for (const name of all) {
  if (positionals.length > 0 && !positionals.some((word) => isCalled(name, word))) continue;
  const module = new URL(`${name}.ts`, import.meta.url);
  try {
    const { default: benchmark } = (await import(module.href)) as { default: Benchmark };
    const small = await apart<Measurement>(module, tenthOf(benchmark.size));
    const full = await apart<Measurement>(module, benchmark.size);
    const report = reportOn(name, benchmark, { full, small });
    reports.push(report);
    console[values.json ? 'error' : 'log'](format(report));
  } catch (error) {
    failures.push({ name, error: String(error) });
    console.error(`${name} failed: ${String(error)}\n`);
  }
}

const missed = reports.flatMap(({ name, rows }) =>
  rows.filter(({ met }) => met === false).map(({ label }) => `${name}: ${label}`),
);
if (values.json) console.log(JSON.stringify({ machine, reports, missed, failures }, null, 2));
else if (missed.length > 0) console.log(`Missed:\n  ${missed.join('\n  ')}`);
else if (failures.length === 0) console.log('Every target was met.');
// A miss is a result, and the machine may be to blame. A benchmark that cannot run is a fault.
process.exitCode = failures.length > 0 ? 1 : 0;
