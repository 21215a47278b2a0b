import { Ajv } from 'ajv';
import { checkPath } from 'arenakit/files';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import * as z from 'zod/mini';
import { fileWith } from '@arenakit/test-support/folder';
import { schemaText, shippedSchemas } from './json-schemas.js';

const shipped = (name) =>
  JSON.parse(readFileSync(new URL(`../../../schemas/${name}`, import.meta.url), 'utf8'));
const ajv = new Ajv({ allowUnionTypes: true });
const validators = {
  config: ajv.compile(shipped('config.schema.json')),
  en: ajv.compile(shipped('locale.schema.json')),
};

describe('the JSON Schemas', () => {
  it.each(Object.entries(shippedSchemas()))('are current: %s', (name, text) => {
    expect(shipped(name), 'Run: npx tsx scripts/schemas.js').toEqual(JSON.parse(text));
  });

  it.each([
    ['config', '# only a comment', true],
    ['config', 'pvp: off\nminPlayers: 2\nsignColors:\narenas:\n  pit:', true],
    ['config', 'signColors: {time: "#ff8800", arena: gold}\nblockedCommands: [tell]', true],
    ['config', 'exitLocation: {world: w, x: 0.5, y: 1, z: 2}\nsettings: {any: [1]}', true],
    ['config', 'arenas: {pit: {gameMode: creative}}\ndefaultLocale: pt_BR', true],
    ['config', 'pvpp: true', false],
    ['config', 'pvp: maybe', false],
    ['config', 'minPlayers: -1', false],
    ['config', 'playingTime: 1.5', false],
    ['config', 'gameMode: hard', false],
    ['config', 'defaultLocale: english', false],
    ['config', 'signColors: {time: pink}', false],
    ['config', 'signId: [Spleef]', false],
    ['config', 'exitLocation: {x: 0, y: 1, z: 2}', false],
    ['config', 'exitLocation: {world: w, x: 0, y: 1, z: 2, yaww: 1}', false],
    ['config', 'arenas: {pit: {signId: x}}', false],
    ['config', 'settings: 3', false],
    ['en', 'a: b\nc: {d: {e: 1}}\nf: true', true],
    ['en', 'a: {b: [c]}', true],
    ['en', '[a]', false],
    ['en', 'words', false],
  ])('agree with the reader on the %s file %j', async (name, text, ok) => {
    const [checked] = await checkPath(fileWith(`${name}.yml`, text));
    expect({ reader: checked.ok, schema: validators[name](parse(text)) }).toEqual({
      reader: ok,
      schema: ok,
    });
  });

  it('keep descriptions and required keys', () => {
    const token = z.string().register(z.globalRegistry, { description: 'Yours.' });
    expect(JSON.parse(schemaText(z.object({ token }), 'Title'))).toMatchObject({
      type: 'object',
      required: ['token'],
      properties: { token: { type: 'string', description: 'Yours.' } },
    });
  });
});
