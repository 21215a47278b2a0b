import { definePlugin } from 'arenakit';
import { kits, lastStanding, lives, teams, victory } from 'arenakit/match';
import { createTestServer, verifyReplay } from 'arenakit/testing';
import { moderation } from 'arenakit/ui';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { defineArenaAt } from '@arenakit/test-support/match-game';
import { temporaryFolder } from '@arenakit/test-support/temporary-folder';

const game = definePlugin({
  name: 'Game',
  config: { minPlayers: 3, preparationTime: 1, allowJoinInProgress: true, overrideDeath: true },
  setup(mg) {
    defineArenaAt(mg, 'pit', 100);
    mg.use(teams).define({ red: { color: 'red' }, blue: { color: 'blue' } });
    mg.use(kits).define({ knight: { items: ['iron_sword'] }, archer: { items: ['bow'] } });
    mg.use(lives).define({ lives: 2, respawnDelay: 1 });
    mg.use(victory).when(lastStanding());
  },
});
const staff = definePlugin({ name: 'Staff', setup: (mg) => void mg.use(moderation) });

it('replays a play in which players leave, come back and vanish', async () => {
  const folder = temporaryFolder();
  const server = await createTestServer({ plugins: [game, staff], record: { folder } });
  const players = await Promise.all(['Ann', 'Bob', 'Cy'].map((name) => server.connect(name)));
  const [ann, , cy] = players;
  for (const player of players) await player.command('/game join');
  ann.client.swapWithCursor(0);
  await server.advance({ seconds: 1 });
  const round = server.minigame('Game').getRound('pit');
  const { body: leaver } = round.players.find(({ team }, index, all) =>
    all.some((other, at) => at !== index && other.team === team),
  );
  for (const damage of [5, 99]) {
    leaver.hurt(damage);
    await leaver.command('/game leave');
    await leaver.command('/game join pit');
    await server.advance({ seconds: 2 });
  }
  server.minigame('Staff').use(moderation).setVanished(cy, true, { seconds: 1 });
  await server.advance({ seconds: 2 });
  round.end();
  await server.stop();

  const [file] = readdirSync(folder, { recursive: true }).filter((it) => it.endsWith('.replay'));
  const { complete, events } = await verifyReplay(join(folder, file), game);
  expect(complete).toBe(true);
  expect(events.filter(({ event }) => event === 'player:joined')).toHaveLength(5);
});
