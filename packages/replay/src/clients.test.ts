import { createHeadlessHost } from '@arenakit/headless';
import { createEngine } from '@arenakit/sdk';
import { openFileStorage } from '@arenakit/storage';
import { listen } from 'arenakit/java';
import spleef from 'arenakit/spleef';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { connectMineflayer, until } from '@arenakit/test-support/java-clients';
import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { Recorder, verifyReplay } from '@arenakit/testing';
import { eventsNamed, failureOf } from '@arenakit/test-support/recorded-game';

const TICK_MS = 10;
const game = { ...spleef, config: { ...spleef.config, preparationTime: 1 } };

it('replays a round of mineflayer clients on real files, and fails where a rule has changed', async () => {
  const folder = temporaryFolder();
  const file = join(folder, 'round.replay');
  const recorder = new Recorder({ file });
  const disk = await openFileStorage(join(folder, 'data'));
  const host = await createHeadlessHost({ storage: disk, clock: Date.now, log() {} });
  const engine = await createEngine({ host, storage: recorder.watch(disk), plugins: [game] });
  recorder.attach(host, engine);
  const server = await listen(host, { port: 0, viewDistance: 2 });
  const ticking = setInterval(() => host.tick(), TICK_MS);
  onTestFinished(async () => {
    clearInterval(ticking);
    await Promise.all([engine.stop(), server.close()]);
    await host.close();
    await disk.close();
  });
  let over = false;
  engine.on('round:reset', () => (over = true));

  const [ann, jan] = await Promise.all([
    connectMineflayer(server.port, 'Ann'),
    connectMineflayer(server.port, 'Jan', { locale: 'de_de' }),
  ]);
  for (const client of [ann, jan]) await client.command('/spleef join');
  await until(() => expect(ann.items).toEqual(['1 diamond_shovel']));
  await jan.chat('viel Glück');
  await jan.useItem();
  const { x, z } = host.getPlayer('Ann')!.location;
  const hole = { x: Math.floor(x), y: 64, z: Math.floor(z) };
  await until(() => expect(ann.blockAt(hole).name).toBe('snow_block'));
  await ann.breakBlock(hole);
  await until(() => expect(over).toBe(true));
  await recorder.close();

  const recording = await verifyReplay(file, game);
  expect(eventsNamed(recording, 'player:chatted')).toMatchObject([{ message: 'viel Glück' }]);
  expect(eventsNamed(recording, 'round:ended')).toMatchObject([{ winners: ['Jan'] }]);

  const { difference } = await failureOf(recording, {
    ...game,
    setup(mg) {
      mg.on('player:spectate', ({ cancel }) => cancel());
      return game.setup(mg as never);
    },
  });
  expect(difference.recorded).toBe(eventsNamed(recording, 'player:spectating')[0]);
});
