import { idOf, isPlainObject, show } from '@arenakit/base';
import type { JsonObject } from '@arenakit/core';
import type { PluginOutline } from '@arenakit/core/internal';
import type { FileReport } from '../reading/report.js';
import { readWithSchema } from '../yaml/read.js';
import { parseYaml } from '../yaml/tree.js';
import { configSchema } from './schema.js';

/**
 * Returns the values that the text of a `config.yml` sets, with the arenas listed by id. Returns
 * undefined if the report has an error.
 */
export function parseConfig(
  text: string,
  report: FileReport,
  plugin?: PluginOutline,
): JsonObject | undefined {
  const tree = parseYaml(text, report);
  const reading = tree && readWithSchema(tree, configSchema(plugin?.settings), report);
  if (!reading) return undefined;
  const written = reading.written as JsonObject;
  const arenas = new Map<string, unknown>();
  for (const [name, keys] of Object.entries(isPlainObject(written.arenas) ? written.arenas : {})) {
    if (arenas.has(idOf(name))) {
      const message = `The arena ${show(name)} is here twice, since names ignore case.`;
      report.error(reading.lineOf(['arenas', name]), message);
    }
    arenas.set(idOf(name), keys);
  }
  const byId = arenas.size > 0 && { arenas: Object.fromEntries(arenas) as JsonObject };
  return report.failed ? undefined : { ...written, ...byId };
}
