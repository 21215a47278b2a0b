import { verifyReplay } from 'arenakit/testing';
import { duel, record } from '@arenakit/test-support/recorded-game';
import { moderation } from 'arenakit/ui';
import { expect, it } from 'vitest';

it('replays a start that waited for a vanished player to appear', async () => {
  const game = duel(undefined, { maxPlayers: 4, playingTime: 2 });
  const staff = { name: 'Staff', setup: (mg) => void mg.use(moderation) };
  const { server, ann, bob, recordings } = await record({ plugins: [game, staff] });
  const switches = server.minigame('Staff').use(moderation);
  switches.setVanished(ann, true);
  for (const player of [ann, bob]) await player.command('/duel join');
  await server.advance({ seconds: 3 });
  switches.setVanished(ann, false);
  await server.advance({ seconds: 10 });
  const [recording] = await recordings();
  expect(recording.events.find(({ event }) => event === 'round:started').tick).toBe(60);
  await verifyReplay(recording, game);
});
