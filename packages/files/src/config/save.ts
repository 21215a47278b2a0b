import { normalizeName } from '@arenakit/actions/internal';
import { idOf, isPlainObject, show, withValueAt } from '@arenakit/base';
import type { JsonObject } from '@arenakit/core';
import type { ConfigChange, PluginOutline } from '@arenakit/core/internal';
import { readFile } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { readText, writeText } from '../reading/disk.js';
import { FileReport, InvalidFileError, ProblemReport } from '../reading/report.js';
import { setInYaml } from '../yaml/edit.js';
import { parseConfig } from './read.js';

/**
 * The ways to match a key that the owner wrote: as a key of the schema, as an arena's name, or
 * exactly.
 */
const KEY_NORMALIZERS = [normalizeName, idOf, (key: string): string => key];

/** Removes empty values, so that two configs with the same meaning are equal. */
function withoutEmptyValues(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutEmptyValues);
  if (!isPlainObject(value)) return value ?? undefined;
  const entries = Object.entries(value).map(
    ([key, inner]) => [key, withoutEmptyValues(inner)] as const,
  );
  const kept = entries.filter(([, inner]) => inner !== undefined);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/**
 * Applies the changes to the file's text, and parses the text again after each one. The file is
 * written only if it then has exactly the intended values.
 */
export async function saveConfig(
  path: string,
  plugin: PluginOutline,
  changes: readonly ConfigChange[],
): Promise<void> {
  const report = new ProblemReport();
  const before = (await readText(report.on(path))) ?? '';
  let values: JsonObject | undefined = parseConfig(before, report.on(path), plugin);
  // A file with errors is never overwritten, because its owner may still be editing it.
  report.throwIfFailed();

  let text = before;
  for (const change of changes) {
    values = withValueAt(values, change.path, change.value);
    const edits = KEY_NORMALIZERS.map((normalize) => () => setInYaml(text, change, normalize));
    const exact = edits.find((edit) => {
      const read = parseConfig(edit(), new FileReport(path), plugin);
      return read && isDeepStrictEqual(withoutEmptyValues(read), withoutEmptyValues(values));
    });
    if (!exact) {
      const why =
        'The file would not be valid with it, or shares it with others through an anchor.';
      const message = `${show(change.path.join('.'))} cannot be saved. ${why}`;
      throw new InvalidFileError([{ severity: 'error', file: path, message }]);
    }
    text = exact();
  }
  const windows = (await readFile(path)).includes('\r');
  if (text !== before) await writeText(path, windows ? text.replaceAll('\n', '\r\n') : text);
}
