import { expect, it } from 'vitest';
import { until } from '@arenakit/test-support/java-clients';
import { startJavaFixture } from '../java-server.fixture.js';

const FLOOR = { x: 9, y: 64, z: 1 };

it('shows a client a copy, takes them back after a drop, and home when it is gone', async () => {
  const fixture = await startJavaFixture();
  const { mg } = await fixture.arena({ rejoinTime: 60 });
  const round = mg.createCopy('pit');
  round.world.setBlock(FLOOR, 'gold_block');
  const [first, body] = await fixture.bot('Ann');
  body.give('diamond');
  await round.addPlayer(body);
  body.give('stick');
  await until(() => expect(first.blockAt(FLOOR).name).toBe('gold_block'));
  await first.disconnect();
  await until(() => expect(round.players[0]?.away).toBe(true));

  const [ann] = await fixture.bot('Ann');
  await until(() => expect(ann.blockAt(FLOOR).name).toBe('gold_block'));
  expect([ann.items, ann.bot.entity.position.x]).toEqual([
    [expect.stringContaining('stick')],
    10.5,
  ]);
  round.world.dropItem({ x: 12, y: 65, z: 2 }, 'apple');
  round.end();
  await until(() => expect(ann.blockAt(FLOOR).name).toBe('stone'));
  expect([ann.items, fixture.host.worlds.length]).toEqual([
    [expect.stringContaining('diamond')],
    1,
  ]);
});

it('lets a client respawn whose copy went while they were dead', async () => {
  const fixture = await startJavaFixture();
  const { mg } = await fixture.arena();
  const round = mg.createCopy('pit');
  const [ann, body] = await fixture.packetClient('Ann');
  body.give('diamond');
  await round.addPlayer(body);
  await ann.record(() => body.setHealth(0));
  await until(() => expect(fixture.host.worlds).toHaveLength(1));
  await ann.record(() => ann.write('client_command', { actionId: 0 }));
  expect(ann.last('respawn')).toMatchObject({ worldState: { name: 'arenakit:world' } });
  expect([body.dead, body.heldItem?.type]).toEqual([false, 'minecraft:diamond']);
});
