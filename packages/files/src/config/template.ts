import { isPlainObject, valueAt } from '@arenakit/base';
import type { Json } from '@arenakit/core';
import type { PluginOutline } from '@arenakit/core/internal';
import { inline } from '../yaml/edit.js';
import { choicesOf, inWords, shapeOf, type Shape } from '../yaml/shape.js';
import { configSchema } from './schema.js';

export const SCHEMA_FILE = 'config.schema.json';

const WIDTH = 96;

export function comment(text: string, indent: string): string[] {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent.length}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => `${indent}# ${line}`);
}

function linesOf(key: string, shape: Shape, given: unknown, indent: string): string[] {
  const value = given ?? shape.default;
  const choices = choicesOf(shape) ? ` Use ${inWords([shape])}.` : '';
  const about = comment((shape.description ?? '') + choices, indent);
  // A section whose keys have no defaults, such as a location, is set as a whole or not at all.
  if (!shape.properties || !isPlainObject(value)) {
    return [...about, `${indent}#${inline(key)}: ${inline(value as Json | undefined)}`.trimEnd()];
  }
  const inner = Object.entries(shape.properties).flatMap(([name, part]) =>
    linesOf(name, part, valueAt(value, [name]), `${indent}  `),
  );
  return inner.length > 0 ? [...about, `${indent}${inline(key)}:`, ...inner] : [];
}

/**
 * Returns the text of a new `config.yml`. Its values are commented out, so that a later release of
 * the plugin can still change the defaults that the owner has not chosen.
 */
export function configTemplate({ name, defaults, settings }: PluginOutline): string {
  const { arenas, ...others } = shapeOf(configSchema(settings)).properties ?? {};
  const values = { ...defaults, settings: {} };
  const header = [
    `# yaml-language-server: $schema=${SCHEMA_FILE}`,
    ...comment(`The config of ${name}. To change a value, remove the # before its key.`, ''),
  ];
  const sections = Object.entries(others).map(([key, shape]) =>
    linesOf(key, shape, valueAt(values, [key]), ''),
  );
  const footer = [
    ...comment(arenas?.description ?? '', ''),
    'arenas:',
    '  #example:',
    '    #maxPlayers: 4',
  ];
  const blocks = [header, ...sections, footer].filter((lines) => lines.length > 0);
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
