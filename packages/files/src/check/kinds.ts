import { normalizeName, type FileOptions } from '@arenakit/actions/internal';
import { messageOf } from '@arenakit/base';
import { CONFIG_SCHEMAS, type PluginOutline } from '@arenakit/core/internal';
import { parseConfig } from '../config/read.js';
import { compareLocales, compareWithPlugin } from '../locales/compare.js';
import { localeOfFile } from '../locales/file-name.js';
import {
  catalogueOf,
  localesOf,
  readLocaleFile,
  readLocaleFolder,
  warnOfLegacyCodes,
} from '../locales/load.js';
import { readArenas } from '../mglib/arenas.js';
import { readLobbies } from '../mglib/lobbies.js';
import { readText } from '../reading/disk.js';
import type { ProblemReport } from '../reading/report.js';
import { RULE_FORMATS } from '../rules/formats.js';
import { readRuleFile } from '../rules/load.js';
import { loadSchematic } from '../schematic/load.js';

/** What there is to tell a kind by, where the name does not. */
export interface KindHints {
  readonly name: string;
  /** Of a folder, the names in it. Of a YAML file, its outermost keys, folded. */
  readonly keys: readonly string[];
  /** The keys inside those, likewise. */
  readonly innerKeys: readonly string[];
}

/** What else is known of where a file will be used. */
export interface CheckContext extends Pick<FileOptions, 'host'> {
  readonly plugin: PluginOutline | undefined;
}

/** What `checkPath` can read. `locales` is a folder of `locale` files. More may be added. */
export type FileKind =
  | 'blueprint'
  | 'rules'
  | 'skills'
  | 'config'
  | 'locale'
  | 'locales'
  | 'schematic'
  | 'mglib-arenas'
  | 'mglib-lobbies';

export interface FileChecker {
  readonly name: FileKind;
  readonly isFolder?: true;
  /** The names under which it is found inside a folder that is checked. */
  readonly named?: RegExp;
  /** For one that was asked for under another name. The first kind that says yes has it. */
  resembles?(hints: KindHints): boolean;
  /** Gives what it understood, as JSON. */
  read(path: string, report: ProblemReport, context: CheckContext): Promise<unknown>;
}

const CONFIG_KEYS = ['settings', 'arenas', ...CONFIG_SCHEMAS.keys()].map(normalizeName);

const isMessages = (name: string): boolean =>
  localeOfFile(name) !== undefined || /^(messages?|lang)\./i.test(name);

export const CHECKERS: readonly FileChecker[] = [
  ...RULE_FORMATS.map((format): FileChecker => ({
    name: format.name,
    named: new RegExp(`(^|\\.)${format.name}\\.(ya?ml|json)$`, 'i'),
    resembles: ({ name, keys }) =>
      format.keys.some((key) => keys.includes(key)) && (keys.includes('name') || !isMessages(name)),
    read: (path, report, { host }) => readRuleFile(report.on(path), format, host),
  })),
  {
    name: 'mglib-arenas',
    named: /^arenas\.yml$/i,
    resembles: ({ innerKeys }) => innerKeys.includes('spawns') && innerKeys.includes('world'),
    read: (path, report) => readArenas(report.on(path)),
  },
  {
    name: 'mglib-lobbies',
    named: /^lobbies\.yml$/i,
    resembles: ({ innerKeys }) => ['arena', 'type', 'x'].every((key) => innerKeys.includes(key)),
    read: (path, report) => readLobbies(report.on(path)),
  },
  {
    name: 'config',
    named: /^config\.ya?ml$/i,
    resembles: ({ name, keys }) =>
      /config.*\.ya?ml$/i.test(name) ||
      (!localeOfFile(name) && keys.some((key) => CONFIG_KEYS.includes(key))),
    async read(path, report, { plugin }) {
      const text = await readText(report.on(path));
      const config = text === undefined ? text : parseConfig(text, report.on(path), plugin);
      if (!plugin && config?.settings) {
        report
          .on(path)
          .warn(undefined, 'Its settings were not checked. Name the game with --plugin.');
      }
      return config;
    },
  },
  {
    name: 'schematic',
    named: /\.(schem|schematic|litematic)$/i,
    async read(path, report) {
      try {
        const { blocks, palette, ...outline } = await loadSchematic(path);
        const lacking = Object.keys(outline.unknownBlocks ?? {}).join(', ');
        if (lacking)
          report.on(path).warn(undefined, `Minecraft 1.21.4 lacks these blocks: ${lacking}.`);
        const solid = palette.map(({ state }) => state !== 'minecraft:air');
        return { ...outline, blocks: blocks.reduce((sum, index) => sum + Number(solid[index]), 0) };
      } catch (error) {
        return report
          .on(path)
          .error(undefined, messageOf((error as Error).cause).replace(/^it (.*?)\.?$/s, 'It $1.'));
      }
    },
  },
  {
    name: 'locales',
    isFolder: true,
    named: /^locales$/i,
    resembles: ({ keys }) =>
      keys.some(localeOfFile) &&
      !keys.some((name) => CHECKERS.some(({ named }) => named?.test(name))),
    async read(path, report, { plugin }) {
      const locales = await readLocaleFolder(path, report);
      warnOfLegacyCodes(locales.values(), report);
      if (plugin) compareWithPlugin(locales, plugin, report);
      else compareLocales(locales, report);
      return localesOf(locales);
    },
  },
  {
    name: 'locale',
    resembles: ({ name }) => /\.(properties|csv)$/i.test(name) || isMessages(name),
    async read(path, report, { plugin }) {
      const messages = await readLocaleFile(report.on(path));
      warnOfLegacyCodes([messages], report);
      if (plugin) compareWithPlugin(new Map([['', messages]]), plugin, report);
      return catalogueOf(messages);
    },
  },
];
