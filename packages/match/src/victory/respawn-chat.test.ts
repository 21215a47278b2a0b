import { lives, teams } from 'arenakit/match';
import { expect, it } from 'vitest';
import { scene } from '@arenakit/test-support/match-game';

it('a player who waits to respawn chats with their team, and not with the spectators', async () => {
  const { play, made, round, players } = await scene(
    (mg) => {
      mg.use(teams).define({ red: { color: 'red' }, blue: { color: 'blue' } });
      return mg.use(lives).define({ respawnDelay: 5 });
    },
    { config: { teamChat: true } },
  );
  const [ann, ...others] = await play(4);
  const mate = others.find(({ team }) => team === ann.team);
  const enemy = others.find(({ team }) => team !== ann.team);
  const { player: watcher } = await round.addPlayer(players[4], { spectate: true });
  made.lose(ann);
  for (const { body, name } of [ann, mate, enemy, watcher]) await body.chat(`from ${name}`);
  const heardBy = ({ body }) => body.messages.flatMap((line) => /from (\w+)/.exec(line)?.[1] ?? []);
  expect([ann, mate, enemy].map(heardBy)).toEqual([
    ['Ann', mate.name],
    ['Ann', mate.name],
    [enemy.name],
  ]);
});
