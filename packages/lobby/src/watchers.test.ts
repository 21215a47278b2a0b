import { answer, scene } from '@arenakit/test-support/match-game';
import { expect, it } from 'vitest';

const SIGN = { world: 'world', x: 0, y: 65, z: 3 };

it('counts a player who is out on signs and in the list, but not one who only watches', async () => {
  const addSign = (mg) => mg.lobby.addSign(SIGN, { arena: 'pit' });
  const { server, players, play, tick } = await scene(addSign, { config: { maxPlayers: 2 } });
  const [ann] = await play(2);
  ann.setSpectating(true);
  await players[2].command('/game spectate pit');
  await tick();
  expect(players[2].gameMode).toBe('spectator');
  expect(server.world('world').getSign(SIGN)[1]).toBe('2/2');
  expect(await answer(players[3], '/game list')).toContain('pit PLAYING 2/2');
});
