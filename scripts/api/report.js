import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { format } from 'prettier';
import { describeCommand } from './command.js';
import { describeTypes } from './types.js';

const STYLE = { parser: 'typescript', printWidth: 100, singleQuote: true };

const section = (title, language, text) =>
  text === '' ? [] : [`## ${title}\n\n\`\`\`${language}\n${text.trim()}\n\`\`\``];

const page = (title, sections) =>
  `${[`# ${title}`, 'Written by `npm run api`.', ...sections.flat()].join('\n\n')}\n`;

function code(declarations) {
  const sorted = declarations.toSorted((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
  return format(sorted.map(({ text }) => text).join('\n\n'), STYLE);
}

/**
 * Lists each message key with its placeholders. Plugins and owners rely on both to reword a
 * message.
 */
function messagesIn(catalogue, prefix = '') {
  return Object.entries(catalogue).flatMap(([key, message]) => {
    if (typeof message !== 'string') return messagesIn(message, `${prefix}${key}.`);
    const values = new Set(Array.from(message.matchAll(/\{\{(\w+)/g), ([, name]) => name));
    return [prefix + key, ...[...values].sort()].join(' ');
  });
}

/** Lists each key of server.yml, with its environment variable and its default. */
async function describeSettings(folder) {
  const path = join(folder, 'dist/files/server/settings.js');
  const { SETTING_ENTRIES, variableOf } = await import(pathToFileURL(path));
  return SETTING_ENTRIES.map(([key, setting]) => {
    const shown =
      setting.default === undefined ? '' : `; default ${JSON.stringify(setting.default)}`;
    return `${key} (or $${variableOf(key)}${shown})`;
  });
}

async function describePackage({ folder, manifest, entryPoints }) {
  const { createProgram } = await import(pathToFileURL(join(folder, 'dist/cli/program.js')));
  const files = Object.keys(manifest.exports)
    .filter((path) => path.endsWith('/*'))
    .flatMap((path) =>
      readdirSync(join(folder, path.slice(0, -1))).map((name) =>
        path.replace('.', manifest.name).replace('*', name),
      ),
    );
  const imports = [...entryPoints.map(({ specifier }) => specifier), ...files].sort();
  const messages = messagesIn(JSON.parse(readFileSync(join(folder, 'locales/en.json'), 'utf8')));
  return page('The package', [
    section('What can be imported', 'text', imports.join('\n')),
    section('The command', 'text', describeCommand(createProgram()).join('\n')),
    section('The settings of serve', 'text', (await describeSettings(folder)).sort().join('\n')),
    section('Message keys, with their values', 'text', messages.sort().join('\n')),
  ]);
}

/** Returns the files of api/, by name. */
export async function reportOn(built) {
  const files = new Map([['package.md', await describePackage(built)]]);
  for (const [pageName, { specifier, names, declared, merged, unnamed }] of describeTypes(built)) {
    files.set(
      `${pageName}.md`,
      page(specifier ?? pageName, [
        section('Exports', 'text', names.sort().join('\n')),
        section('Declarations', 'ts', await code(declared)),
        section('Added by declaration merging', 'ts', await code(merged)),
        section('Reachable, though not exported', 'ts', await code(unnamed)),
      ]),
    );
  }
  return files;
}
