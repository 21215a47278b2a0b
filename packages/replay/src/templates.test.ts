import { mapOf } from '@arenakit/test-support/game-map';
import { duel, eventsNamed, record } from '@arenakit/test-support/recorded-game';
import { verifyReplay } from '@arenakit/testing';
import { expect, it } from 'vitest';

it.each(['createRound', 'createCopy'])('replays a stored template, after %s', async (create) => {
  const game = duel();
  const { server, ann, bob, recordings } = await record({ plugins: [game] });
  const mg = server.minigame('Duel');
  const map = mapOf({ '0 64 0': 'stone', '1 64 0': 'dirt' });
  await mg.createTemplate('isle', map, { x: 0.5, y: 65, z: 0.5 });
  await mg[create]('isle').addPlayers([ann, bob]);
  await server.advance({ seconds: 1 });
  expect(await ann.breakBlock({ x: 1, y: 64, z: 0 })).toBe(true);
  await server.advance({ seconds: 3 });
  const [recording] = await recordings();
  expect(eventsNamed(recording, 'block:broken')).toHaveLength(1);
  await verifyReplay(recording, game);
});
