import { createTestServer } from '@arenakit/testing';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { fileWith } from '@arenakit/test-support/folder';
import { runDemo } from './demo/demo.js';
import { loadGame, loadModule } from './games.js';
import { serverPlugin } from './serve/server-plugin.js';

afterEach(() => vi.restoreAllMocks());

async function demoOf(game: string): Promise<string> {
  const print = vi.spyOn(console, 'log').mockImplementation(() => {});
  await runDemo(await loadGame(game), { seed: 1, bots: 2 });
  return print.mock.calls.join('\n');
}

describe('demo', () => {
  it('plays oitc to a winner', async () => {
    expect(await demoOf('oitc')).toMatch(/\w+ shot \w+\.[^]*Winner: \w+/);
  });

  it('plays koth to a winner', async () => {
    expect(await demoOf('koth')).toMatch(/is king of the hill[^]*Winner: \w+/);
  });

  it('plays a blueprint by its path', async () => {
    const text = `name: Brawl
config: { minPlayers: 2, preparationTime: 1 }
arena: { spawns: [0 65 0, 5 65 5], build: { from: -9 64 -9, to: 9 64 9, block: stone } }
kits: { knight: { items: iron_sword } }
victory: last-standing`;
    expect(await demoOf(fileWith('brawl.yml', text))).toMatch(/Victory for \w+/);
  });

  it.each([
    ['cheer.yml', 'rules: { when: win, do: { message: Well done } }'],
    [
      'tree.yml',
      `pools: { war: { earn: { when: win, amount: 1 } } }
skills: { hero: { auto: yes, costs: { war: 1 }, on-level-up: { message: Well done } } }`,
    ],
  ])('runs %s, which has no rounds, in those of koth', async (name, text) => {
    expect(await demoOf(fileWith(name, text))).toContain('> Well done');
  });

  it('refuses a file with an item that does not exist', async () => {
    const file = fileWith('bad.yml', 'rules:\n  when: chat\n  do: { give: diamnd }');
    await expect(loadGame(file)).rejects.toThrow(/bad.yml:3: .*"diamond"/);
  });
});

describe('/rules', () => {
  it('lists by entity type, inspects, and tells which rules are disabled', async () => {
    const server = await createTestServer({ log() {} });
    const rules = await loadModule(fileWith('shop.yml', 'rules: { when: chat, do: "bank:pay" }'));
    await server.engine.registerPlugins([serverPlugin(server.engine, () => {}), rules.default]);
    const admin = await server.connect('Admin', { permissions: ['arenakit.rules'] });
    const ask = async (line: string) => {
      const before = admin.messages.length;
      await admin.command(line);
      return admin.messages.slice(before).join('\n');
    };
    expect(await ask('/rules list team')).toBe(
      'Filters: chance, cooldown, count\nActions: particles, set-blocks, sound-at, team-score\nPlaceholders: team-score',
    );
    expect(await ask('/rules show effect')).toMatch(
      /arenakit:effect \(player\).*\n {2}type: text.*\n {2}seconds: .*\(default 10\)/,
    );
    expect(await ask('/rules show efect')).toContain('Did you mean effect?');
    expect(await ask('/rules status')).toMatch(/Disabled: 1.\n\[shop\] .*shop.yml:1.*"bank:pay"/);
  });
});
