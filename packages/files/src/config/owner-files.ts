import { idOf } from '@arenakit/base';
import type { OwnerFiles } from '@arenakit/core';
import type { OwnerValues, PluginOutline } from '@arenakit/core/internal';
import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { schemaText } from '../json-schemas.js';
import { compareWithPlugin } from '../locales/compare.js';
import { localesOf, readLocaleFolder } from '../locales/load.js';
import { OldSyntax } from '../locales/old-syntax.js';
import { readText, writeText } from '../reading/disk.js';
import { formatProblem, ProblemReport, type Problem } from '../reading/report.js';
import { parseConfig } from './read.js';
import { saveConfig } from './save.js';
import { configSchema } from './schema.js';
import { configTemplate, SCHEMA_FILE } from './template.js';

const CONFIG_FILE = 'config.yml';
const MOST_WARNINGS = 5;

/**
 * Returns the folder where a server owner keeps a plugin's files. The name is escaped, so that it
 * cannot lead to another folder and Windows accepts it.
 */
export function pluginFolder(dataFolder: string, plugin: string): string {
  const unsafe = /[\\/:*?"<>|%]|^\.|\.$|^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))./g;
  const name = idOf(plugin).replace(unsafe, (found) => `%${found.charCodeAt(0).toString(16)}`);
  return join(dataFolder, 'plugins', name);
}

/** Writes only the files that are missing or out of date, so the folder may be read-only later. */
async function writeMissingFiles(folder: string, plugin: PluginOutline): Promise<void> {
  if (!existsSync(join(folder, 'locales')))
    await mkdir(join(folder, 'locales'), { recursive: true });
  if (!existsSync(join(folder, CONFIG_FILE))) {
    await writeText(join(folder, CONFIG_FILE), configTemplate(plugin));
  }
  const schema = schemaText(configSchema(plugin.settings), `The config of ${plugin.name}`);
  const old = await readFile(join(folder, SCHEMA_FILE), 'utf8').catch(() => undefined);
  if (old !== schema) await writeText(join(folder, SCHEMA_FILE), schema);
}

async function read(folder: string, plugin: PluginOutline): Promise<OwnerValues> {
  await writeMissingFiles(folder, plugin);
  const report = new ProblemReport();
  for (const name of ['config.yaml', 'config.yml.txt']) {
    const stray = report.on(join(folder, name));
    if (existsSync(stray.file)) stray.warn(undefined, `This is not read. Name it ${CONFIG_FILE}.`);
  }
  const file = report.on(join(folder, CONFIG_FILE));
  const config = parseConfig((await readText(file)) ?? '', file, plugin) ?? {};
  const locales = await readLocaleFolder(join(folder, 'locales'), report, 'warn');
  const comparison = new ProblemReport();
  compareWithPlugin(locales, plugin, comparison);
  const oldSyntax = new ProblemReport();
  new OldSyntax(plugin).warn(locales.values(), oldSyntax);
  return {
    config,
    locales: localesOf(locales),
    faults: report.errors.map(formatProblem),
    warnings: [
      ...report.warnings.map(formatProblem),
      ...summarizeWarnings(comparison.warnings),
      ...summarizeWarnings(oldSyntax.warnings),
    ],
  };
}

/**
 * Shortens many warnings about one file to one line. Otherwise a file full of another plugin's keys
 * would log hundreds of lines at each start.
 */
function summarizeWarnings(problems: readonly Problem[]): string[] {
  return [...new Set(problems.map(({ file }) => file))].flatMap((file) => {
    const lines = problems.filter((problem) => problem.file === file).map(formatProblem);
    if (lines.length <= MOST_WARNINGS) return lines;
    return `${lines[0]} See ${lines.length - 1} more with arenakit check --plugin.`;
  });
}

/**
 * Reads and saves each plugin's `config.yml` and `locales/`, which are in `plugins/<its name>/`
 * under the data folder. Pass the result to `createEngine` or `createTestServer`.
 *
 * @example
 * ```ts
 * import { ownerFilesIn } from 'arenakit/files';
 * import { createTestServer } from 'arenakit/testing';
 *
 * const ownerFiles = ownerFilesIn('arenakit-data');
 * const server = await createTestServer({ plugins: [plugin], ownerFiles });
 * ```
 */
export function ownerFilesIn(dataFolder: string): OwnerFiles {
  return {
    read: (plugin) => read(pluginFolder(dataFolder, plugin.id), plugin),
    async save(plugin, changes) {
      const folder = pluginFolder(dataFolder, plugin.id);
      await writeMissingFiles(folder, plugin);
      await saveConfig(join(folder, CONFIG_FILE), plugin, changes);
    },
  };
}
