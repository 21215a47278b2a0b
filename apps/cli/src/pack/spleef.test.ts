import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { folderWith } from '@arenakit/test-support/folder';
import { createProgram } from '../program.js';
import { buildPack } from './pack.js';
import { filesOf, openInQuickJs } from './quickjs.fixture.js';

const pack = await buildPack('spleef');

const SHULKER_BOX = { typeId: 'minecraft:undyed_shulker_box', amount: 1, nbt: '27 diamonds' };
const plain = (text: string): string => text.replace(/§./g, '');

/** Ann joins by the sign and Bob by command, play begins, and Ann digs a hole under Bob. */
async function digIn() {
  const addon = await openInQuickJs(pack.archive);
  addon.run(async (game) => {
    const ann = await game.join('Ann');
    const bob = await game.join('Bob', { locale: 'de_DE', level: 30 });
    ann.person.items[3] = { typeId: 'minecraft:undyed_shulker_box', amount: 1, nbt: '27 diamonds' };
    await game.tick(10);
    await ann.clickBlock({ x: 1, y: 66, z: 5 });
    await bob.command('/spleef:spleef join');
    await game.tick(210);
    await ann.breakBlock({ ...bob.person.location, y: 64 });
  });
  return {
    ...addon,
    players: () =>
      addon.run(({ clients }) => clients.map(({ person, screen }) => ({ ...person, ...screen }))),
    snow: () =>
      addon.run(
        ({ save }) =>
          Object.values(save.chunks.cells).filter(({ id }) => id === 'minecraft:snow').length,
      ),
  };
}

function expectAllAsItWas(addon: Awaited<ReturnType<typeof digIn>>): void {
  const [ann, bob] = addon.players();
  expect(ann!.items.flatMap((item, slot) => (item ? [[slot, item]] : []))).toEqual([
    [3, SHULKER_BOX],
  ]);
  expect(bob).toMatchObject({
    level: 30,
    gameMode: 'Survival',
    location: { x: 0.5, y: 65, z: 0.5 },
  });
  expect(bob!.items.filter(Boolean)).toEqual([]);
  expect(addon.snow()).toBe(17 * 17);
  expect(addon.run(({ save }) => save.chunks.things)).toEqual({});
  expect(addon.log().filter((line) => line.startsWith('error'))).toEqual([]);
}

describe('the packed Spleef, in QuickJS', () => {
  it('plays a whole round, with no timers, Intl or eval', async () => {
    const addon = await digIn();
    expect(addon.evaluate('[typeof setTimeout, typeof Intl, typeof eval].join()')).toBe(
      'undefined,undefined,undefined',
    );
    const [ann, bob] = addon.players();
    expect(addon.snow()).toBe(17 * 17 - 1);
    expect(ann!.items.filter(Boolean)).toMatchObject([
      { typeId: 'minecraft:diamond_shovel', unbreakable: true },
    ]);
    expect(plain(ann!.actionBar)).toMatch(/^Spleef\nArena: Pit\n.*2\nPLAYING/);
    expect(ann!.titles.map(plain)).toContain('Dig!');
    expect(bob!.level).toBe(0);

    addon.run(async ({ clients: [ann, bob] }) => {
      await ann!.useItem();
      for (const y of [62, 59, 57]) await bob!.moveTo({ ...bob!.person.location, y });
    });
    addon.run((game) => game.tick(20));
    const [winner, loser] = addon.players();
    expect(winner!.impulses).toHaveLength(1);
    expect(winner!.chat.map(plain)).toContain('Ann wins!');
    expect(loser!.chat.map(plain)).toContain('Ann gewinnt!');
    expectAllAsItWas(addon);
    const sign = addon.run((game) => game.cellAt('minecraft:overworld', { x: 1, y: 66, z: 5 }));
    expect(sign).toMatchObject({ id: 'minecraft:wall_sign', states: { facing_direction: 2 } });
    expect(plain(sign.text!)).toBe('Pit\n0/8\nWAITING\n');
    expect(addon.log().filter((line) => line.includes('"chat"'))).toHaveLength(1);
  });

  it('survives a reload in the middle of a round, and can be joined again', async () => {
    const addon = await digIn();
    addon.run((game) => game.unload({ warning: false }));
    addon.load();
    addon.run((game) => game.tick(20));
    expectAllAsItWas(addon);

    addon.run(async (game) => {
      await game.clients[0]!.command('/spleef:spleef join');
      await game.tick(10);
    });
    expect(addon.players()[0]!.location.x).toBeGreaterThan(90);
  });

  it('still has its parties, menu, stats and commands for owners', async () => {
    const addon = await openInQuickJs(pack.archive);
    const said = addon.run(async (game) => {
      const ann = await game.join('Ann', { tags: ['spleef.*'] });
      const bob = await game.join('Bob');
      const tell = async (player: typeof ann, lines: string): Promise<void> => {
        for (const line of lines.split(', ')) {
          await player.command(`/spleef:spleef ${line}`);
          await game.tick(10);
        }
      };
      await tell(ann, 'help, list, party invite Bob');
      await tell(bob, 'party accept');
      await tell(ann, 'menu');
      await ann.clickSlot(0);
      await game.tick(220);
      await tell(bob, 'leave');
      await game.tick(20);
      await tell(ann, 'stats, arena create yard, arena spawn yard, arena bounds yard 1');
      await tell(ann, 'arena info yard, arena delete yard, arena paste castle, reload');
      return ann.messages.join('\n');
    });
    expect(said).toMatch(/Bob.*party.*Ann wins!.*yard.*no schematics.*reloaded/is);
    expect(said).not.toMatch(/arenakit\.|undefined|\{\{/);
    expect(addon.log().filter((line) => line.startsWith('error'))).toEqual([]);
  });
});

it('writes the same file each time, and says what is in it', async () => {
  const printed = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  const out = join(folderWith(), 'new folder', 'spleef.mcpack');
  await createProgram().parseAsync(['pack', 'Spleef', '--out', out], { from: 'user' });
  expect(printed.mock.calls.join('\n')).toMatch(/Packed Spleef.* kB.*\/spleef:spleef/s);
  printed.mockRestore();
  expect(Object.keys(filesOf(readFileSync(out)))).toEqual([
    'manifest.json',
    'entities/locker.json',
    'scripts/main.js',
  ]);
  expect(readFileSync(out).equals(pack.archive)).toBe(true);
});

it("leaves the Java Edition's tables out of the add-on", () => {
  const script = filesOf(pack.archive)['scripts/main.js'];
  const found = ['startAddon', 'worldgen/biome', 'optvarint', 'polished_granite'].filter((text) =>
    script.includes(text),
  );
  expect(found).toEqual(['startAddon']);
});
