// Runs one benchmark at one size, and sends the result to the parent. Usage: measure.ts FILE SIZE
import { pathToFileURL } from 'node:url';
import type { Benchmark } from './benchmark.js';

const [file = '', size] = process.argv.slice(2);
const { default: benchmark } = (await import(pathToFileURL(file).href)) as { default: Benchmark };
const measurement = await benchmark.measure(Number(size));
if (process.send) process.send(measurement, () => process.exit());
else process.stdout.write(`${JSON.stringify(measurement)}\n`, () => process.exit());
