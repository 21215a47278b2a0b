import { createEngine } from 'arenakit';
import ctf from 'arenakit/ctf';
import { MemoryStorage } from 'arenakit/storage';
import { expect, it, onTestFinished } from 'vitest';
import { until, type MineflayerClient as Client } from '@arenakit/test-support/java-clients';
import { startJavaFixture } from '../../../../packages/java/src/java-server.fixture.js';

const SIGN = { x: -1, y: 66, z: -5 };
const RED_FLAG = { x: -113.5, y: 65, z: 0.5 };
const BLUE_FLAG = { x: -85.5, y: 65, z: 0.5 };

const reads = (client: Client, message: string, times = 1) =>
  until(() => expect(client.messages.filter((line) => line === message)).toHaveLength(times));

/** Runs around the low walls, in steps that the server allows. */
async function runTo(client: Client, goal: typeof RED_FLAG): Promise<void> {
  await until(() => client.blockAt(goal));
  for (let { x } = client.bot.entity.position; x !== goal.x;) {
    x += Math.max(-7, Math.min(7, goal.x - x));
    await client.moveTo({ x, y: 65, z: -5.5 });
  }
  await client.moveTo(goal);
}

it('two Minecraft clients play capture the flag, through a disconnect and a rejoin', async () => {
  const fixture = await startJavaFixture({ viewDistance: 3 });
  const engine = await createEngine({ host: fixture.host, storage: new MemoryStorage(), seed: 1 });
  onTestFinished(() => engine.stop());
  const mg = await engine.registerPlugin(ctf);
  // The rig's clock runs fast, and a slow machine must not run out of time.
  mg.config.set({ preparationTime: 1, playingTime: 0, minPlayingTime: 1, rejoinTime: 3600 });

  const [[ann, body], [bob]] = await Promise.all([fixture.bot('Ann'), fixture.bot('Bob')]);
  body.give({ type: 'diamond', count: 2 });
  await ann.command('/ctf team red');
  await ann.command('/ctf kit');
  await until(() => expect(ann.bot.currentWindow?.slots[1]?.name).toBe('feather'));
  await ann.clickSlot(1);
  await ann.command('/ctf join');
  await until(() => expect(bob.signAt(SIGN)[1]).toBe('1/12'));
  await bob.clickBlock(SIGN);
  await reads(ann, 'Your team: Red');
  await until(() => expect([ann.items, bob.items]).toEqual([['1 stone_sword'], ['1 iron_sword']]));

  await runTo(ann, BLUE_FLAG);
  await reads(bob, 'Ann has taken the flag!');
  await runTo(ann, RED_FLAG);
  await reads(bob, 'Ann captures the flag!');

  await runTo(ann, BLUE_FLAG);
  await until(() => expect(bob.blockAt(BLUE_FLAG).name).toBe('air'));
  await ann.moveTo({ ...BLUE_FLAG, z: -5.5 });
  await ann.disconnect();
  await until(() => expect(bob.blockAt(BLUE_FLAG).name).toBe('blue_banner'));
  expect(mg.getMGPlayer('Bob').round.players).toMatchObject([{ away: true }, { away: false }]);

  const [back] = await fixture.bot('Ann');
  await until(() => expect([back.items, bob.canSee(body)]).toEqual([['1 stone_sword'], true]));
  expect(back.bot.entity.position).toMatchObject({ x: BLUE_FLAG.x, z: -5.5 });
  expect(mg.getMGPlayer('Ann')).toMatchObject({ team: 'red', away: false });
  for (const captures of [1, 2]) {
    await runTo(back, BLUE_FLAG);
    await reads(back, 'Ann has taken the flag!', captures);
    await runTo(back, RED_FLAG);
    await reads(back, 'Ann captures the flag!', captures);
  }

  await reads(bob, 'Red wins!');
  await until(() =>
    expect([back.items.sort(), bob.items]).toEqual([['2 diamond', '3 emerald'], []]),
  );
  await back.command('/ctf stats');
  await reads(back, 'Captures: 3');
}, 120_000);
