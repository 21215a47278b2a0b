import { parties, teams, tournaments } from 'arenakit/match';
import { moderation } from 'arenakit/ui';
import { describe, expect, it } from 'vitest';
import { answer, party, scene } from '@arenakit/test-support/match-game';

const QUICK = { pause: 1, forfeitAfter: 5 };

async function open(config = {}) {
  const game = await scene((mg) => mg.use(tournaments), { config });
  const [ann, bob, cy, di, ed] = game.players;
  const seconds = (count: number) => game.server.advance({ seconds: count });
  const inside = () => game.round.alivePlayers.map(({ name }) => name);
  const admin = await game.server.connect('Op', { permissions: ['*'] });
  return { ...game, cups: game.made, ann, bob, cy, di, ed, admin, seconds, inside };
}

describe('a match of a tournament', () => {
  it('is played short-handed if a player quits in the countdown', async () => {
    const { cups, round, ann, bob, cy, di, seconds } = await open({
      minPlayers: 4,
      preparationTime: 3,
    });
    cups.start(
      [
        [ann, bob],
        [cy, di],
      ],
      QUICK,
    );
    await seconds(2);
    await di.disconnect();
    await seconds(5);
    expect([round.stage, round.players.length]).toEqual(['playing', 3]);
  });

  it('says whom it waits for, and fetches an entrant who only watches', async () => {
    const { cups, server, ann, bob, seconds, inside } = await open();
    cups.start([ann, bob], QUICK);
    await ann.command('/game spectate pit');
    await bob.disconnect();
    await seconds(2);
    expect(ann.messages.at(-1)).toMatch(/^Your match waits for Bob\./);
    await server.connect('Bob');
    await seconds(1);
    expect(inside()).toEqual(['Ann', 'Bob']);
  });

  it('takes its arena from a player who waits there alone', async () => {
    const { cups, ann, bob, cy, seconds, inside } = await open();
    await cy.command('/game join');
    cups.start([ann, bob], QUICK);
    await seconds(2);
    expect([ann.messages.at(-1), inside()]).toEqual(['Your match waits for a free arena.', ['Cy']]);
    await seconds(5);
    expect(inside()).toEqual(['Ann', 'Bob']);
    expect(cy.messages.at(-1)).toMatch(/^The tournament needs this arena/);
  });

  it.each([
    ['is deleted', (mg) => mg.deleteArena('pit')],
    ['becomes too small', (mg) => mg.config.set({ maxPlayers: 1 })],
    ['never starts', (mg) => mg.on('round:start', ({ cancel }) => cancel())],
  ])('ends the tournament if the arena %s', async (_, spoil) => {
    const { mg, cups, ann, bob, seconds } = await open();
    const cup = cups.start([ann, bob], QUICK);
    await spoil(mg);
    await seconds(10);
    expect([cup.running, mg.getMGPlayer(ann)]).toEqual([false, undefined]);
    expect(ann.messages.at(-1)).toMatch(/cancelled, because no arena/);
  });

  it('is forfeited by a side that the game does not let in', async () => {
    const { mg, cups, ann, bob, seconds } = await open();
    mg.on('player:join', ({ player, cancel }) => player.name === 'Ann' && cancel());
    const cup = cups.start([ann, bob], QUICK);
    await seconds(10);
    expect(cup.champion.name).toBe('Bob');
  });

  it('goes to the better seed if the game keeps ending it without a result', async () => {
    const { mg, cups, ann, bob, seconds } = await open({ preparationTime: 5 });
    mg.on('round:preparing', ({ round }) => round.end());
    const cup = cups.start([ann, bob], QUICK);
    await seconds(10);
    expect(cup.matches[0].decision).toBe('seed');
  });

  it('is refused if a side is larger than a team', async () => {
    const { mg, cups, ann, bob, cy } = await open();
    const team = { color: 'red', size: 1 };
    mg.use(teams).define({ a: team, b: team, c: team });
    expect(() => cups.start([[ann, bob], cy])).toThrow('seats the two largest');
  });
});

describe('a sign-up', () => {
  it('stays with the party while its leader is away, returns and hands over', async () => {
    const { server, mg, cups, ann, bob, cy, admin } = await open();
    party(mg, ann, bob);
    for (const player of [ann, cy]) await player.command('/game tournament join');
    await ann.disconnect();
    expect(await answer(cy, '/game tournament')).toEqual(['Signed up for the next tournament: 2']);
    mg.use(parties).promote(await server.connect('Ann'), bob);
    await admin.command('/game tournament start');
    expect(cups.current.entrants.map(({ name }) => name)).toEqual(['Ann & Bob', 'Cy']);
  });

  it('is told of a reload, and so is an entrant', async () => {
    const { server, cups, ann, bob, cy } = await open();
    cups.start([ann, bob]);
    await cy.command('/game tournament join');
    await server.engine.reloadPlugin('Game');
    expect(ann.messages.at(-1)).toBe('The tournament has been cancelled.');
    expect(cy.messages.at(-1)).toMatch(/no longer signed up/);
  });
});

it('a vanished player is neither named nor counted in a party or a tournament', async () => {
  const { mg, cups, ann, bob, cy, di, admin } = await open();
  mg.use(moderation).setVanished(ann, true);
  await ann.command('/game tournament join');
  expect(await answer(bob, '/game tournament')).toEqual(['Signed up for the next tournament: 0']);
  party(mg, cy, di, ann);
  mg.use(parties).promote(cy, ann);
  expect(await answer(cy, '/game party')).toEqual(['Your party, led by ???: Cy, Di']);
  cups.start([ann, bob]).forfeit(bob);
  expect(await answer(bob, '/game tournament')).toContain('1. ??? against Bob: ???');
  expect(await answer(admin, '/game tournament')).toContain('1. Ann against Bob: Ann');
  expect([bob, cy, di].flatMap(({ messages }) => messages).join()).not.toContain('Ann');
});
