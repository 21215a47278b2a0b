import { commands, i18n } from 'arenakit';
import { describe, expect, it } from 'vitest';
import { answer, defineArenaAt, game, scene, spot } from '../scene.fixture.js';

const withPit = () =>
  scene({ config: { minPlayers: 1 }, setup: (mg) => defineArenaAt(mg, 'Pit', 0) });

describe('setting an arena up in the game', () => {
  it('leads an owner from nothing to an arena that outlasts a restart', async () => {
    const { admin, server } = await scene({ config: { minPlayers: 2 } });
    await admin.moveTo({ x: 100.5, y: 65, z: 0.5, yaw: 90 });
    expect(await answer(admin, '/game arena create Big Pit')).toEqual([
      'Arena Big Pit created, with its first spawn here.',
      'Big Pit can be played, but is not finished:',
      '- It has no bounds, so nothing protects it. In one corner, type /game arena bounds "big pit" 1',
      '- It has too few spawns: 1 for 2 players. Stand on another, and type /game arena spawn "big pit"',
      '- It has no lobby sign. Write one with the lines [Game], status and big pit',
    ]);

    await admin.moveTo(spot(90, 65, -10));
    expect(await answer(admin, '/game arena bounds "big pit" 1')).toContain(
      '- Only one corner is set. In the opposite one, type /game arena bounds "big pit" 2',
    );
    await admin.moveTo(spot(110, 65, 10));
    expect(String(await answer(admin, '/game arena bounds big pit 2'))).toContain('room to jump');
    await admin.command('/game arena bounds big pit 1 90 ~-5 -10');
    await admin.command('/game arena bounds big pit 2 ~ ~10 ~');
    await admin.writeSign(spot(0, 65, 3), ['[Game]', 'status', 'big pit']);
    expect(await answer(admin, '/game arena spawn big pit')).toEqual([
      'Spawn 2 is at 110 65 10.',
      'Big Pit is ready.',
    ]);

    const next = await server.restart();
    const mg = await next.engine.registerPlugin(game());
    expect(mg.getArena('big pit')).toMatchObject({
      bounds: { min: { x: 90, y: 60, z: -10 }, max: { x: 110, y: 75, z: 10 } },
      spawns: [{ x: 100.5, yaw: 90 }, { x: 110 }],
    });
  });

  it('names a spawn that new bounds leave outside, and the way to remove it', async () => {
    const { admin, mg } = await withPit();
    await admin.moveTo(spot(8, 65, 0));
    await admin.command('/game arena spawn pit');
    expect(await answer(admin, '/game arena bounds pit 2 5 80 10')).toEqual([
      'Corner 2 is at 5 80 10.',
      'Pit cannot be played yet:',
      '- Spawn 2, at 8 65 0, is outside the bounds. Move them, or type /game arena spawn remove pit 2',
      expect.stringContaining('no lobby sign'),
    ]);
    expect(await answer(admin, '/game arena spawn pit')).toEqual([
      expect.stringContaining('outside'),
    ]);
    expect(await answer(admin, '/game arena spawn remove pit 3')).toEqual([
      '3 is too large. The most is 2.',
    ]);
    await admin.command('/game arena spawn remove pit 2');
    expect(mg.getArena('pit')?.spawns).toHaveLength(1);
    expect(await answer(admin, '/game arena spawn remove pit 1')).toEqual([
      'That is the only spawn. Add another first.',
    ]);
  });

  it('keeps an arena open while it has one corner, and forgets that corner with the arena', async () => {
    const { admin, ann, mg } = await scene();
    await admin.command('/game arena create pit');
    await admin.command('/game arena bounds pit 1');
    await ann.command('/game join pit');
    expect(mg.getMGPlayer(ann)).toBeDefined();

    expect(await answer(admin, '/game arena delete pit')).toEqual(['Arena pit deleted.']);
    expect(mg.getMGPlayer(ann)).toBeUndefined();
    expect(String(await answer(admin, '/game arena create pit'))).toContain('It has no bounds');
  });

  it('refuses what cannot work, with the cause', async () => {
    const { admin, server, onConsole } = await withPit();
    expect(await answer(admin, '/game arena create PIT')).toEqual([
      'There is already an arena called "PIT".',
    ]);
    for (const name of ['""', '§cred', 'x'.repeat(65)]) {
      expect(String(await answer(admin, `/game arena create ${name}`))).toContain('1 to 64');
    }
    expect(String(await onConsole('game arena bounds pit 1'))).toContain('stands nowhere');
    admin.teleport({ ...admin.location, world: server.world('moon').name });
    expect(await answer(admin, '/game arena spawn pit')).toEqual([
      'That arena is in another world: world.',
    ]);
    expect(server.logs).toEqual([]);
  });

  it.each([
    ['create x', 'create'],
    ['delete pit', 'delete'],
    ['info pit', 'info'],
    ['spawn pit', 'spawn'],
    ['spawn remove pit 1', 'spawn'],
    ['bounds pit 1', 'bounds'],
    ['paste map', 'paste'],
  ])('keeps arena %s from players', async (line, node) => {
    const { ann } = await withPit();
    expect(await answer(ann, `/game arena ${line}`)).toEqual([
      `You need the permission game.arena.${node} for that.`,
    ]);
  });

  it('shows a name as it was typed, whatever it looks like', async () => {
    const { admin } = await scene();
    await admin.command('/game arena create <red>{{arena}}/../x');
    expect(await answer(admin, '/game list')).toEqual(['<red>{{arena}}/../x WAITING 0/32']);
  });

  it('asks for no sign on an engine without the lobby', async () => {
    const { onConsole } = await scene(
      { config: { minPlayers: 1 }, setup: (mg) => defineArenaAt(mg, 'Pit', 0) },
      { features: [i18n, commands] },
    );
    expect(await onConsole('game arena info pit')).toEqual([
      'Spawn 1 is at 0 65 0.',
      'The bounds reach from -10 60 -10 to 10 80 10.',
      'Pit is ready.',
    ]);
  });
});
