import { GAME_VERSION } from '@arenakit/game-data';
import { briefly, fileWith } from '@arenakit/test-support/folder';
import { checkPath } from 'arenakit/files';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

it('accepts the names of the newest release, and the names that it changed or removed', async () => {
  const text = `name: A
arena: { spawns: 0 65 0, build: { from: 0 64 0, block: 'creaking_heart[active=true]' } }
kits: { scout: { items: [copper_spear, chain, iron_chain] } }
rules:
  when: { stand-on: [chain, iron_chain, copper_chest, golden_dandelion] }
  do:
    - effect: unluck
    - effect: breath_of_the_nautilus
    - sound: entity.wolf.howl
    - sound: entity.baby_wolf.growl`;
  const [{ problems }] = await checkPath(fileWith('a.yml', text));
  expect(briefly(problems)).toEqual([]);
});

it('names the newest release in every translation of the message about lacking blocks', () => {
  const folder = new URL('../../../../locales/', import.meta.url);
  const files = readdirSync(folder).filter((file) => file.endsWith('.json'));
  expect(files).toContain('en.json');
  for (const file of files) {
    const { arenakit } = JSON.parse(readFileSync(new URL(file, folder), 'utf8'));
    expect(arenakit.paste.lacking, file).toContain(`Minecraft ${GAME_VERSION}`);
  }
});
