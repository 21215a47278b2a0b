import { Stage, type Minigame } from 'arenakit';
import { bestScore, firstTo, lastStanding, lives, scores, teams, victory } from 'arenakit/match';
import { describe, expect, it } from 'vitest';
import { scene } from '@arenakit/test-support/match-game';

const judged =
  (...conditions) =>
  (mg: Minigame) => {
    mg.use(victory).when(...conditions);
    return mg.use(scores);
  };

describe('victory', () => {
  it('goes to the last one standing, whoever only watches', async () => {
    const { play, round, players, ends, tick } = await scene(judged(lastStanding()));
    const [ann, , cy] = await play(3);
    await round.addPlayer(players[3], { spectate: true });
    ann.setSpectating(true);
    await tick();
    expect(ends).toEqual([]);
    cy.removeFromRound();
    await tick();
    expect(ends).toEqual([['Bob']]);
  });

  it('is a draw when the last two fall in one tick', async () => {
    const { play, ends, tick } = await scene(judged(lastStanding()));
    for (const player of await play(2)) player.setSpectating(true);
    await tick();
    expect(ends).toEqual([[]]);
  });

  it("is shared by a team's fallen", async () => {
    const { play, made, round, ends, tick } = await scene((mg) => {
      judged(lastStanding())(mg);
      return mg.use(teams).define({ red: { color: 'red' }, blue: { color: 'blue' } });
    });
    await play(4);
    const red = made.members(round, 'red');
    for (const player of [red[0], ...made.members(round, 'blue')]) player.setSpectating(true);
    await tick();
    expect(ends).toEqual([red.map(({ name }) => name)]);
  });

  it.each([
    [[3, 2], ['Ann']],
    [[3, 4], ['Bob']],
    [[3, 3], []],
  ])('first to 3, at %j in one tick, goes to %j', async (points, winners) => {
    const { play, made, ends, tick } = await scene(judged(lastStanding(), firstTo(3)));
    (await play(2)).forEach((player, index) => made.add(player, points[index]));
    await tick();
    expect(ends).toEqual([winners]);
  });

  it('goes to the best score when time is up, and the next play starts from 0', async () => {
    const { server, play, made, ends } = await scene(judged(bestScore()));
    const [, bob] = await play(2);
    made.add(bob);
    await server.advance({ seconds: 59 });
    expect(ends).toEqual([]);
    await server.advance({ seconds: 2 });
    await play(2);
    await server.advance({ seconds: 61 });
    expect(ends).toEqual([['Bob'], []]);
  });

  it("keeps a leaver's points for their team", async () => {
    const { play, made, round } = await scene((mg) => {
      mg.use(teams).define({ red: { color: 'red' }, blue: { color: 'blue' } });
      return mg.use(scores);
    });
    const [ann] = await play(4);
    made.add(ann, 2);
    made.addToTeam(round, ann.team, 3);
    ann.removeFromRound();
    expect([made.of(ann), made.sides(round)[0]]).toMatchObject([2, { team: ann.team, score: 5 }]);
  });

  it('takes a tie to overtime, and a verdict to the podium', async () => {
    const stages = {
      extra: { phase: Stage.PLAYING, duration: 30 },
      podium: { phase: Stage.RESETTING, duration: 5 },
    };
    const condition = bestScore({ overtime: 'extra' });
    const { server, mg, play, made, round, ends, tick } = await scene(judged(condition), {
      stages,
    });
    expect(() => mg.use(victory).setPodium('podum')).toThrow('Did you mean "podium"?');
    mg.use(victory).setPodium('podium');
    const [ann] = await play(2);
    await server.advance({ seconds: 61 });
    expect(round.stage).toBe('extra');
    made.add(ann);
    await tick();
    expect([round.stage, mg.use(victory).verdictOf(round)]).toMatchObject(['podium', { score: 1 }]);
    await server.advance({ seconds: 5 });
    expect(ends).toEqual([['Ann']]);
  });

  it('asks a condition once for many changes, and survives one that throws', async () => {
    const broken = () => JSON.parse('{');
    const { play, made, ends, tick, takeLog } = await scene(judged(broken, firstTo(5)));
    const [ann] = await play(2);
    for (let point = 0; point < 5; point++) made.add(ann);
    await tick();
    expect(ends).toEqual([['Ann']]);
    expect(takeLog()).toEqual([expect.stringContaining('A victory condition failed')]);
  });
});

describe.each([true, false])('lives, with overrideDeath %s', (overrideDeath) => {
  const withLives = (options) =>
    scene(
      (mg) => {
        judged(lastStanding())(mg);
        return mg.use(lives).define(options);
      },
      { config: { overrideDeath } },
    );

  it('bring a player back after the delay, until none is left', async () => {
    const { server, play, made, players, ends } = await withLives({ lives: 2, respawnDelay: 3 });
    const [ann] = await play(2);
    ann.body.hurt(99);
    await server.advance({ ticks: 59 });
    expect([ann.spectating, made.isRespawning(ann), ends]).toEqual([true, true, []]);
    expect(players[0].actionBars.at(-1)).toBe('Back in 1 s');
    await server.advance({ ticks: 1 });
    expect([ann.spectating, ann.body.health, made.of(ann)]).toEqual([false, 20, 1]);
    ann.body.hurt(99);
    await server.advance({ ticks: 1 });
    expect(ends).toEqual([['Bob']]);
  });

  it('are endless and immediate by default', async () => {
    const { server, mg, play } = await withLives();
    let respawns = 0;
    mg.on('player:respawned', () => respawns++);
    const [ann] = await play(2);
    for (let death = 0; death < 3; death++) {
      ann.body.hurt(99);
      await server.advance({ seconds: 1 });
    }
    expect([ann.inRound, ann.spectating, respawns]).toEqual([true, false, 3]);
  });

  it('can be given back to someone who is out, and taken from someone who waits', async () => {
    const { server, play, made } = await withLives({ lives: 1, respawnDelay: 1 });
    const [ann, bob] = await play(4);
    made.lose(ann);
    made.set(ann, 1);
    made.set(bob, 2);
    made.lose(bob);
    made.set(bob, 0);
    await server.advance({ seconds: 2 });
    expect([ann.spectating, bob.spectating]).toEqual([false, true]);
  });

  it('begin the delay anew for someone who is put out and brought back during it', async () => {
    const { server, play, made } = await withLives({ respawnDelay: 3 });
    const [ann] = await play(3);
    made.lose(ann);
    await server.advance({ seconds: 2 });
    made.set(ann, 0);
    made.set(ann, 1);
    await server.advance({ seconds: 2 });
    expect(ann.spectating).toBe(true);
  });
});
