import { HeadlessPlayer } from 'arenakit/headless';
import { createTestServer, type TestPlayer } from 'arenakit/testing';
import { describe, expect, it, vi } from 'vitest';
import { ensureSpawnPlatform } from './spawn-platform.js';
import { serverPlugin } from './server-plugin.js';

async function scene() {
  const server = await createTestServer();
  const stop = vi.fn();
  await server.engine.registerPlugin(serverPlugin(server.engine, stop));
  const owner = await server.connect('Owner', { permissions: ['*'] });
  return { server, stop, owner, ann: await server.connect('Ann'), world: server.world('world') };
}

async function lastAnswer(player: TestPlayer, line: string): Promise<string | undefined> {
  await player.command(line);
  return player.messages.at(-1);
}

describe("the server's own commands", () => {
  it('are closed to players, but for help and list', async () => {
    const { ann, stop } = await scene();
    for (const line of [
      'stop',
      'op Ann',
      'deop Owner',
      'grant Ann *',
      'revoke Owner *',
      'kick Owner',
      'ban Owner',
      'ban-ip Owner',
      'pardon Owner',
      'banlist',
      'whitelist on',
      'whitelist add Ann',
      'say hello',
      'gamemode creative',
      'tp Owner',
      'give tnt',
      'fill 0 0 0 0 0 0 tnt',
    ]) {
      expect(await lastAnswer(ann, line)).toMatch(/^You need the permission arenakit\./);
    }
    expect(stop).not.toHaveBeenCalled();
    expect(await lastAnswer(ann, '/help')).toBe('Commands: /help, /language, /list');
    expect(await lastAnswer(ann, '/list')).toBe('Online (2): Owner, Ann');
  });

  it('change what someone online may do at once', async () => {
    const { owner, ann } = await scene();
    await owner.command('/grant ANN Sky Wars.arena.*');
    await owner.command('/op ann');
    expect(ann.hasPermission('arenakit.stop')).toBe(true);
    expect(await lastAnswer(owner, '/deop Ann')).toBe(
      'Ann has these permissions: sky wars.arena.*',
    );
    expect(ann.hasPermission('arenakit.stop')).toBe(false);
    expect(await lastAnswer(owner, '/op Änn')).toContain('1 to 16 letters');
  });

  it.each([
    ['.Steve', '.Steve'],
    ['../x', '../x'],
    ['@a', '@a'],
    ['<red>{{a}}', '<red>{{a}}'],
    ['"x', '"\\"x"'],
  ])('complete and accept the name %s, which means only that player', async (name, typed) => {
    const { server, owner, ann } = await scene();
    const player = await server.connect(name);
    expect(server.engine.commands.complete(owner, `op ${typed.slice(0, 1)}`)).toContain(typed);
    expect(await lastAnswer(owner, `/op ${typed}`)).toBe(`${name} has these permissions: *`);
    await owner.command(`/gamemode creative ${typed}`);
    expect([player.hasPermission('arenakit.stop'), player.gameMode]).toEqual([true, 'creative']);
    expect([ann.hasPermission('arenakit.stop'), ann.gameMode]).toEqual([false, 'survival']);
  });

  it("give a browser player nothing, even under a Minecraft player's name", async () => {
    const { server, owner } = await scene();
    const inBrowser = new HeadlessPlayer(server.host, { id: 'browser:bob', name: '+Bob' });
    server.host.connect(inBrowser);
    expect(await lastAnswer(owner, '/op +Bob')).toBe('+Bob has these permissions: *');
    expect(inBrowser.permissions).toEqual([]);
  });

  it('teleport in each of the ways that Minecraft spells', async () => {
    const { owner, ann } = await scene();
    await owner.command('/tp 10 ~5 10');
    expect(owner.location).toMatchObject({ x: 10, y: 70, z: 10 });
    await owner.command('/tp Ann Owner');
    expect(ann.location).toMatchObject({ x: 10, y: 70 });
    await owner.command('/tp Ann 1 2 3');
    await owner.command('/tp Ann');
    expect(owner.location).toMatchObject({ x: 1, y: 2, z: 3 });
  });

  it('let an owner build', async () => {
    const { owner, ann, world } = await scene();
    await owner.command('/gamemode creative');
    await owner.command('/give Ann oak_sign 3');
    await owner.command('/give stone');
    await owner.command('/give stoen');
    expect(owner.messages.at(-1)).toContain('"minecraft:stoen" is not the name of');
    expect([owner.gameMode, ann.gameMode]).toEqual(['creative', 'survival']);
    expect(ann.inventory[0]).toEqual({ type: 'minecraft:oak_sign', count: 3 });
    expect(owner.inventory[0]).toEqual({ type: 'minecraft:stone', count: 1 });
    expect(await lastAnswer(owner, '/fill ~-1 ~-1 ~-1 ~1 ~-1 ~1 snow_block')).toBe(
      'Blocks filled: 9.',
    );
    expect(world.getBlock({ x: -1, y: 64, z: 1 }).state).toBe('minecraft:snow_block');
    expect(await lastAnswer(owner, '/fill 0 0 0 99 99 99 stone')).toContain('The most is 32768');
    expect(await lastAnswer(owner, '/fill 0 0 0 1 1 1 st[one')).toContain(
      'not the name of a block',
    );
  });
});

describe('the platform at the spawn', () => {
  it('is built only over nothing, and replaces nothing', async () => {
    const { server, world } = await scene();
    const under = { x: 0, y: 64, z: 0 };
    world.setBlock({ ...under, y: 60 }, 'dirt');
    ensureSpawnPlatform(server.host);
    expect(world.getBlock(under).state).toBe('minecraft:air');

    world.setBlock({ ...under, y: 60 }, 'air');
    world.setBlock({ ...under, x: 1 }, 'gold_block');
    ensureSpawnPlatform(server.host);
    expect(world.getBlock(under).state).toBe('minecraft:smooth_stone');
    expect(world.getBlock({ ...under, x: 1 }).state).toBe('minecraft:gold_block');
  });
});
