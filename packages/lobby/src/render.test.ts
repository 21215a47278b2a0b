import { signLines } from '@arenakit/core';
import { scene } from '@arenakit/test-support/match-game';
import { toLegacy } from 'arenakit/text';
import { expect, it } from 'vitest';

const SIGN = { world: 'world', x: 0, y: 65, z: 3 };

it('shows the time in the warning colour from exactly 60 seconds on', async () => {
  const { server, play } = await scene((mg) => mg.lobby.addSign(SIGN, { arena: 'pit' }), {
    config: { playingTime: 62 },
  });
  await play(2);
  const shown = [];
  for (let second = 0; second < 3; second++) {
    await server.advance({ seconds: 1 });
    shown.push(toLegacy(signLines(server.world('world').getBlock(SIGN))[3]));
  }
  expect(shown).toEqual(['§a1:01', '§c1:00', '§c0:59']);
});
