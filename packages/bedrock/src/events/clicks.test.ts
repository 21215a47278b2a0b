import { expect, it } from 'vitest';
import { OVERWORLD, SPAWN } from '@arenakit/test-support/script-api/state';
import { carried, SHULKER_BOX, openGame, pitPlugin, start } from '../addon.fixture.js';

const NEAR = { x: 2, y: 65, z: 0 };

it('asks once about a press that raises several events, and tells the buttons apart', async () => {
  const { mg, enter } = await start(openGame());
  const ann = await enter('Ann');
  const at = { x: 513, y: 64, z: 0 };
  const clicks: unknown[] = [];
  mg.getMGPlayer('Ann')!.give('stick');
  mg.on('player:interacted', ({ button, position }) => clicks.push([button, position]));
  await ann.clickBlock(at);
  await ann.useItem();
  await ann.punchBlock(at);
  expect(clicks).toEqual([
    ['right', at],
    ['right', undefined],
    ['left', at],
  ]);
});

it('makes a lobby sign only for a clicker who may, and removes it at a sneaking punch', async () => {
  const { game, mg, cell } = await start(openGame());
  const ann = await game.join('Ann');
  const op = await game.join('Op', { operator: true });
  const sign = () => mg.lobby.getSign({ world: 'world', ...NEAR });
  ann.person.items[0] = { typeId: 'minecraft:oak_sign', amount: 1 };
  await ann.writeSign(NEAR, ['[Pit]', 'status', 'pit']);
  await ann.clickBlock(NEAR);
  expect(sign()).toBeUndefined();
  await op.clickBlock(NEAR);
  await game.tick(10);
  expect([sign()?.arena, cell(NEAR).waxed]).toEqual(['pit', true]);

  await op.command('/pit:pit leave');
  await game.tick(5);
  await op.sneak();
  await op.punchBlock(NEAR);
  expect([sign(), cell(NEAR).id]).toEqual([undefined, 'minecraft:air']);
});

it("takes a round's items out of a container again in an arena without bounds", async () => {
  const open = pitPlugin({}, (mg) => mg.defineArena('open', { world: 'world', ...SPAWN }));
  const { game, mg, cell, enter } = await start(openGame(), open);
  game.write(OVERWORLD, NEAR, {
    id: 'minecraft:barrel',
    states: { facing_direction: 1, open_bit: false },
  });
  const ann = await enter('Ann', [], 'open');
  expect(await ann.clickBlock(NEAR)).toBe(true);
  cell(NEAR).items![0] = { typeId: 'minecraft:iron_sword', amount: 1 };
  mg.getRound('open')!.end();
  await game.tick(3);
  expect([cell(NEAR).items!.filter(Boolean), game.save.chunks.things]).toEqual([[], {}]);
});

it('keeps the recovery note of a player who is dead and unrecorded until they respawn', async () => {
  const { enter, snapshot } = await start(openGame());
  (await enter('Ann', [SHULKER_BOX])).takeDamage(50, 'lava');
  const { game } = await start(openGame({ ...snapshot(), properties: {} }));
  const ann = await game.join('Ann');
  expect(carried(ann)).toEqual([]);
  await ann.respawn();
  expect(carried(ann)).toEqual([SHULKER_BOX]);
});

it("answers the server's console, but not a command block", async () => {
  const { game, said } = await start(openGame());
  const { run } = game.commands.get('pit:pit')!;
  game.rules.mode = 'read-only';
  expect(run({ sourceType: 'Block' }, 'list')).toMatchObject({ status: 1 });
  expect(run({ sourceType: 'Server' }, 'list')).toEqual({ status: 0 });
  await game.tick();
  expect(said('info').join()).toContain('pit');
});
