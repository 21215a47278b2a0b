import { isMob } from 'arenakit/entities';
import { createTestServer } from 'arenakit/testing';
import waves from 'arenakit/waves';
import { expect, it } from 'vitest';

async function play(names = ['Ann', 'Bob']) {
  const server = await createTestServer({ plugins: [waves] });
  const players = [];
  for (const name of names) players.push(await server.connect(name));
  for (const player of players) await player.command('/waves join');
  await players.at(-1).command('/waves kit archer');
  const outcomes = [];
  server.engine.on('match:decided', ({ results }) =>
    outcomes.push(...results.map(({ outcome }) => outcome)),
  );
  const seconds = (seconds) => server.advance({ seconds });
  await seconds(15.5);
  const round = server.minigame('Waves').rounds[0];
  const mobs = () => server.world('world').entities.filter(isMob);

  /** Ann kills each monster as it comes, until the next wave is announced or the round ends. */
  async function clearWave() {
    const { wave } = round.state;
    let kills = 0;
    while (round.state.wave === wave && round.phase === 'playing') {
      await seconds(1);
      for (const mob of mobs()) {
        mob.setHealth(0.1);
        await players[0].attack(mob);
        kills++;
      }
    }
    return kills;
  }
  return { server, players, round, outcomes, seconds, mobs, clearWave };
}

it('waves grow, and are larger for more players', async () => {
  const alone = await play(['Ann']);
  expect([await alone.clearWave(), await alone.clearWave()]).toEqual([3, 5]);
  const { players, seconds, clearWave } = await play(['Ann', 'Bob', 'Cy']);
  expect([await clearWave(), await clearWave()]).toEqual([6, 10]);
  await seconds(1);
  expect(players[1].sidebar.lines).toEqual(expect.arrayContaining(['Wave: 3/5', 'Ann: 16']));
});

it('players cannot hurt each other, and the dead come back with their kit', async () => {
  const { players, clearWave } = await play();
  const [ann, bob] = players;
  expect(await ann.attack(bob)).toBe(false);
  bob.setSlot(0, null);
  bob.hurt(99);
  ann.setHealth(5);
  expect(bob.gameMode).toBe('spectator');
  await clearWave();
  expect(bob).toMatchObject({ gameMode: 'adventure', heldItem: { type: 'minecraft:bow' } });
  expect([ann.health, bob.location.x]).toEqual([20, -99.5]);
});

it('the boss has a bar and calls for help, and everyone wins when all are dead', async () => {
  const { server, players, outcomes, seconds, mobs, clearWave } = await play();
  const [ann, bob] = players;
  for (let wave = 1; wave < 5; wave++) await clearWave();
  server.engine.on('player:damage', ({ cause, cancel }) => cause !== 'other' && cancel());
  await seconds(17);
  const boss = mobs().find(({ type }) => type === 'minecraft:iron_golem');
  expect(mobs().map(({ type }) => type)).toContain('minecraft:silverfish');
  boss.setHealth(boss.maxHealth / 4);
  await seconds(0.5);
  expect(bob.bossBars).toMatchObject([{ title: 'The Colossus', progress: 0.25 }]);
  boss.setHealth(0);
  expect([bob.bossBars, outcomes]).toEqual([[], []]);

  bob.hurt(99);
  await clearWave();
  await seconds(1);
  expect(outcomes).toEqual(['win', 'win']);
  expect(ann.messages).toContain('You have beaten all 5 waves!');
  expect(bob.heldItem).toMatchObject({ type: 'minecraft:emerald', count: 5 });
  expect([server.world('world').entities, server.logs]).toEqual([[], []]);
});

it('everyone loses if the last players die together', async () => {
  const { server, players, outcomes, seconds, mobs } = await play();
  await seconds(7);
  expect(mobs()).not.toEqual([]);
  for (const player of players) player.hurt(99);
  await seconds(2);
  expect(outcomes).toEqual(['loss', 'loss']);
  expect(players[0].messages).toContain('The fight is over. You reached wave 1.');
  expect([mobs(), server.logs]).toEqual([[], []]);
});

it('a spectator is not listed, revived or rewarded, and the play goes on without a leaver', async () => {
  const { server, players, outcomes, seconds, clearWave } = await play();
  const [ann, bob] = players;
  const cy = await server.connect('Cy');
  await cy.command('/waves spectate');
  await bob.disconnect();
  await clearWave();
  await seconds(1);
  expect([cy.gameMode, ann.sidebar.lines.join()]).toEqual([
    'spectator',
    expect.not.stringMatching(/Cy|Bob/),
  ]);
  ann.hurt(99);
  await seconds(2);
  expect([outcomes, server.logs]).toEqual([['loss', 'loss'], []]);
});

it('a player who dies cannot avoid the loss by leaving at once', async () => {
  const { server, players, outcomes } = await play(['Ann']);
  players[0].hurt(99);
  await server.advance({ ticks: 2 });
  await players[0].disconnect();
  expect(outcomes).toEqual(['loss']);
});
