// Usage: npm run bench -- [--json] [NAME...]. docs/benchmarks.md describes the method.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, type } from 'node:os';
import { parseArgs } from 'node:util';
import { measureInChildProcess } from './child-process.js';
import type { Benchmark, Measurement } from './benchmark.js';
import { format, buildReport, tenthOf, type BenchmarkReport } from './report.js';

/** Each file directly in these folders is a benchmark. */
const GROUPS = ['engine', 'java', 'features'];

const benchmarkNames = GROUPS.flatMap((group) =>
  readdirSync(new URL(group, import.meta.url))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => `${group}/${file.slice(0, -'.ts'.length)}`),
);

const { values, positionals } = parseArgs({
  options: { json: { type: 'boolean' } },
  allowPositionals: true,
});

const matchesWord = (name: string, word: string): boolean => `/${name}/`.includes(`/${word}/`);
const unknown = positionals.find((word) => !benchmarkNames.some((name) => matchesWord(name, word)));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". There are: ${benchmarkNames.join(', ')}.`);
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

const reports: BenchmarkReport[] = [];
const failures: { name: string; error: string }[] = [];
for (const name of benchmarkNames) {
  if (positionals.length > 0 && !positionals.some((word) => matchesWord(name, word))) continue;
  const module = new URL(`${name}.ts`, import.meta.url);
  try {
    const { default: benchmark } = (await import(module.href)) as { default: Benchmark };
    const small = await measureInChildProcess<Measurement>(module, tenthOf(benchmark.size));
    const full = await measureInChildProcess<Measurement>(module, benchmark.size);
    const report = buildReport(name, benchmark, { full, small });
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
// A missed target may be caused by the machine, so only a benchmark that cannot run is a failure.
process.exitCode = failures.length > 0 ? 1 : 0;
