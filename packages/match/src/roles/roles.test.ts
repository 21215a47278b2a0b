import { scene } from '@arenakit/test-support/match-game';
import { roles, victory } from 'arenakit/match';
import { expect, it } from 'vitest';

function village(mg) {
  const made = mg.use(roles).define({
    villager: { side: 'village' },
    wolf: { side: 'wolves', count: (players) => players / 2, color: 'red' },
    seer: { side: 'village', count: 1, color: 'blue', knownTo: 'everyone' },
  });
  mg.use(victory).when(made.lastSide());
  return made;
}

it('gives each player one role, and shows its colour only to those who may know it', async () => {
  const { play, made, tick } = await scene(village);
  const members = await play(3);
  await tick();
  const [seer, villager, wolf] = ['seer', 'villager', 'wolf'].map((role) =>
    members.find((player) => made.of(player) === role),
  );
  const coloursSeenBy = ({ body }) => Object.fromEntries(body.display.nameColors);
  expect(coloursSeenBy(villager)).toEqual({ [seer.name]: 'blue' });
  expect(coloursSeenBy(wolf)).toEqual({ [seer.name]: 'blue', [wolf.name]: 'red' });
});

it('the last side wins with its fallen, and a latecomer only watches', async () => {
  const { play, made, round, players, ends, tick } = await scene(village);
  round.config.set({ allowJoinInProgress: true });
  await play(3);
  await round.addPlayer(players[3]);
  const late = round.players.at(-1);
  expect([late.spectating, made.of(late)]).toEqual([true, undefined]);
  const winners = made.members(round, 'village');
  for (const player of [winners[0], ...made.members(round, 'wolves')]) player.setSpectating(true);
  await tick();
  expect(ends.map((names) => [...names].sort())).toEqual([winners.map(({ name }) => name).sort()]);
});

it('explains a wrong definition or side', async () => {
  const { made } = await scene((mg) => mg.use(roles));
  expect(() => made.define({ a: { side: 'x' }, b: { side: 'y' } })).toThrow(/exactly one role/);
  expect(() => made.define({ a: { side: 'x', count: -1 } })).toThrow(/a\.count: expected a number/);
  const defined = made.define({ a: { side: 'village' } });
  expect(() => defined.lastSide({ onTimeUp: 'vilage' })).toThrow(/Did you mean "village"/);
});
