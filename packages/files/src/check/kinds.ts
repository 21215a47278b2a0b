import { normalizeName, type FileOptions } from '@arenakit/actions/internal';
import { messageOf } from '@arenakit/base';
import { CONFIG_SCHEMAS, type PluginOutline } from '@arenakit/core/internal';
import { GAME_VERSION } from '@arenakit/game-data';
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

/** The facts from which a file's kind is detected, if its name is not enough. */
export interface KindHints {
  readonly name: string;
  /** For a folder, the names in it. For a YAML file, its normalized top-level keys. */
  readonly keys: readonly string[];
  /** The normalized keys one level below the top. */
  readonly innerKeys: readonly string[];
}

/** Describes the plugin and the host that will use a file. */
export interface CheckContext extends Pick<FileOptions, 'host'> {
  readonly plugin: PluginOutline | undefined;
}

/**
 * The kinds of file that `checkPath` can read. `locales` is a folder of `locale` files. A later
 * release may add more kinds.
 */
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

/** Detects and checks one kind of file. */
export interface FileChecker {
  readonly name: FileKind;
  readonly isFolder?: true;
  /** Matches the file names that this kind has inside a checked folder. */
  readonly named?: RegExp;
  /** Detects a file that was named directly and has another name. The first match is used. */
  resembles?(hints: KindHints): boolean;
  /** Checks the file, and returns its data as JSON. */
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
          report
            .on(path)
            .warn(undefined, `Minecraft ${GAME_VERSION} lacks these blocks: ${lacking}.`);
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
