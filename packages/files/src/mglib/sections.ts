import type * as z from 'zod/mini';
import type { FileReport } from '../reading/report.js';
import { describe, type Entry } from '../yaml/node.js';
import { readTree, readWithSchema, type SchemaResult } from '../yaml/read.js';

export type Section = Pick<Entry, 'key' | 'line'>;

/**
 * Reads a file whose sections all have the same schema. Each section is read separately, so an
 * error in one does not lose the others. Returns undefined if the whole file cannot be read.
 */
export async function readSections<T, Result>(
  report: FileReport,
  schema: z.ZodMiniType<T>,
  convert: (section: Section, reading: SchemaResult<T>) => Result | undefined,
): Promise<Result[] | undefined> {
  const tree = await readTree(report);
  if (!tree || report.failed) return undefined;
  if (tree.kind === 'empty') return [];
  if (tree.kind !== 'map')
    return report.error(tree.line, `Expected sections, but found ${describe(tree)}.`);
  return tree.entries.flatMap((entry) => {
    const reading = readWithSchema(entry.value, schema, report, [entry.key]);
    return (reading && convert(entry, reading)) ?? [];
  });
}
