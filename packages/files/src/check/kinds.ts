import { normalizeName, type FileOptions } from '@arenakit/actions/internal';
import { CONFIG_SCHEMAS, type PluginOutline } from '@arenakit/core/internal';
import { parseConfig } from '../config/read.js';
import { fixLocaleFile, fixRuleFile } from '../fix/fix-files.js';
import { hasColorCodes } from '../locales/color-codes.js';
import { compareLocales, compareWithPlugin } from '../locales/compare.js';
import { localeOfFile, localeOfName } from '../locales/file-name.js';
import { listLocaleFiles } from '../locales/folder.js';
import { catalogueOf, localesOf, readLocaleFile, readLocaleFolder } from '../locales/load.js';
import { OldSyntax } from '../locales/old-syntax.js';
import { readArenas } from '../mglib/arenas.js';
import { readLobbies } from '../mglib/lobbies.js';
import { readText } from '../reading/disk.js';
import { FileReport, ProblemReport } from '../reading/report.js';
import { RULE_FORMATS } from '../rules/formats.js';
import { readRuleFile } from '../rules/load.js';
import { withSecretsHidden } from '../server/secrets.js';
import { readServerFile } from '../server/server-file.js';
import { scalarsIn } from '../yaml/scalars.js';
import { parseYaml } from '../yaml/tree.js';
import { checkMap, checkSchematic } from './map.js';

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
  readonly fix: boolean;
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
  | 'server'
  | 'locale'
  | 'locales'
  | 'schematic'
  | 'map'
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
  /** Converts old colour codes and placeholders, and returns the files that it has changed. */
  fix?(path: string, report: ProblemReport, context: CheckContext): Promise<string[]>;
}

const CONFIG_KEYS = ['settings', 'arenas', ...CONFIG_SCHEMAS.keys()].map(normalizeName);

const isMessages = (name: string): boolean =>
  localeOfFile(name) !== undefined || /^(messages?|lang)\./i.test(name);

/** Many short words, such as `bin`, are language codes too, so one such name is not enough. */
const hasLanguageFolders = ({ name, keys }: KindHints): boolean =>
  keys.some(localeOfName) &&
  (/^(lang|language|locale|message|translation)s?$/i.test(name) ||
    keys.some((key) => /^en([-_]\w+)?$/i.test(key)) ||
    keys.every((key) => /^[a-z]{2}([-_]\w+)?$/i.test(key)));

/** These codes are not converted, because a plugin may read them with `fromLegacy`. */
function warnOfCodesInConfig(text: string, report: FileReport): void {
  for (const scalar of scalarsIn(parseYaml(text, new FileReport(report.file)))) {
    if (!hasColorCodes(scalar.text)) continue;
    const advice = 'Unless the plugin reads those, write tags such as <red>.';
    report.warn(scalar.line, `This has colour codes, which --fix leaves in a config. ${advice}`);
  }
}

/** A map may be a file or a folder, so `check.ts` detects it in its own way. */
export const MAP_CHECKER: FileChecker = {
  name: 'map',
  read: (path, report) => checkMap(report.on(path)),
};

export const CHECKERS: readonly FileChecker[] = [
  ...RULE_FORMATS.map((format): FileChecker => ({
    name: format.name,
    named: new RegExp(`(^|\\.)${format.name}\\.(ya?ml|json)$`, 'i'),
    resembles: ({ name, keys }) =>
      format.keys.some((key) => keys.includes(key)) && (keys.includes('name') || !isMessages(name)),
    read: (path, report, { host }) => readRuleFile(report.on(path), format, host),
    fix: async (path, report, { host }) =>
      (await fixRuleFile(report.on(path), format, host)) ? [path] : [],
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
    name: 'server',
    named: /^server\.yml$/i,
    async read(path, report) {
      const settings = await readServerFile(report.on(path));
      return settings && withSecretsHidden(settings);
    },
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
      warnOfCodesInConfig(text ?? '', report.on(path));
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
    read: (path, report) => checkSchematic(report.on(path)),
  },
  MAP_CHECKER,
  {
    name: 'locales',
    isFolder: true,
    named: /^locales$/i,
    resembles: (hints) =>
      (hints.keys.some(localeOfFile) || hasLanguageFolders(hints)) &&
      !hints.keys.some((name) => CHECKERS.some(({ named }) => named?.test(name))),
    async read(path, report, { plugin }) {
      const locales = await readLocaleFolder(path, report);
      if (plugin) compareWithPlugin(locales, plugin, report);
      else compareLocales(locales, report);
      new OldSyntax(plugin).warn(locales.values(), report);
      return localesOf(locales);
    },
    async fix(folder, report, { plugin }) {
      const syntax = new OldSyntax(plugin);
      const fixed: string[] = [];
      for (const { path } of await listLocaleFiles(folder, new ProblemReport())) {
        if (await fixLocaleFile(report.on(path), syntax)) fixed.push(path);
      }
      return fixed;
    },
  },
  {
    name: 'locale',
    resembles: ({ name }) => /\.(properties|csv)$/i.test(name) || isMessages(name),
    async read(path, report, { plugin }) {
      const messages = await readLocaleFile(report.on(path));
      if (plugin) compareWithPlugin(new Map([['', messages]]), plugin, report);
      new OldSyntax(plugin).warn([messages], report);
      return catalogueOf(messages);
    },
    fix: async (path, report, { plugin }) =>
      (await fixLocaleFile(report.on(path), new OldSyntax(plugin))) ? [path] : [],
  },
];
