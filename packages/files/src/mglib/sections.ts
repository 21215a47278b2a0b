import type * as z from 'zod/mini';
import type { FileReport } from '../reading/report.js';
import { describe, type Entry } from '../yaml/node.js';
import { readTree, readWithSchema, type SchemaResult } from '../yaml/read.js';

export type Section = Pick<Entry, 'key' | 'line'>;

/**
 * Reads a file whose sections all have one schema, each by itself, so that a faulty one does not
 * cost the rest. Undefined if the file as a whole cannot be read.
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
