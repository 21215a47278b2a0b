import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '@arenakit/test-support/folder';
import { schematicsIn } from './folder.js';
import { save, sponge } from './samples.fixture.js';

const MAP = sponge(3, { states: ['stone'] });

describe('a folder of schematics', () => {
  it('offers what is put there while the server runs', async () => {
    const folder = join(folderWith(), 'schematics');
    const source = schematicsIn(folder);
    expect(source.names()).toEqual([]);
    mkdirSync(folder);
    for (const file of ['My Map.schem', 'old.schematic', 'notes.txt'])
      save(MAP, join(folder, file));
    expect(source.names()).toEqual(['My Map', 'old.schematic']);
    expect(await source.load('My Map')).toMatchObject({ width: 1 });
  });

  it('has no way out, by a path or by a link', async () => {
    const outer = folderWith();
    const folder = join(outer, 'schematics');
    mkdirSync(folder);
    const secret = save(MAP, join(outer, 'secret.schem'));
    symlinkSync(secret, join(folder, 'link.schem'));
    for (const name of ['../secret', '../secret.schem', secret, 'link']) {
      await expect(schematicsIn(folder).load(name)).rejects.toThrow('There is no schematic');
    }
  });
});
