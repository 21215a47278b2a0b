import { parties } from 'arenakit/match';
import { describe, expect, it } from 'vitest';
import { answer, defineArenaAt, party, scene } from '@arenakit/test-support/match-game';

const SIGN = { world: 'world', x: 0, y: 65, z: 3 };
const open = (config = {}) =>
  scene((mg) => mg.lobby.addSign(SIGN, { arena: 'pit' }), { config, arenas: ['pit', 'ice'] });

describe('a party', () => {
  it('is made by invitation, changes leader, and ends with its last but one', async () => {
    const { server, players } = await open();
    const [ann, bob, cy] = players;
    for (const guest of [bob, cy]) {
      await ann.command(`/game party invite ${guest.name}`);
      expect(guest.messages.at(-1)).toContain('/game party accept Ann');
      await guest.command('/game party accept');
    }
    expect(await answer(cy, '/game party')).toEqual(['Your party, led by Ann: Ann, Bob, Cy']);
    expect(await answer(bob, '/game party kick Cy')).toEqual([
      "Only the party's leader can do that.",
    ]);
    await ann.command('/game party leader Cy');
    await cy.disconnect();
    await server.advance({ seconds: 60 });
    expect(bob.messages.slice(-3)).toEqual([
      'Cy has disconnected, and stays in the party for a minute.',
      'Ann now leads the party.',
      'Cy is no longer in the party.',
    ]);
    await ann.command('/game party kick Bob');
    expect(await answer(ann, '/game party')).toEqual(['You are not in a party.']);
  });

  it('outlasts a short disconnect of all its members, and keeps its leader', async () => {
    const { server, mg, players } = await open();
    party(mg, players[0], players[1]);
    for (const player of players.slice(0, 2)) await player.disconnect();
    await server.advance({ seconds: 59 });
    const bob = await server.connect('Bob');
    expect(mg.use(parties).of(bob)).toMatchObject({
      members: { length: 1 },
      away: [{ name: 'Ann' }],
    });
    await bob.command('/game join pit');
    const ann = await server.connect('Ann');
    await server.advance({ seconds: 5 });
    expect(await answer(bob, '/game party')).toEqual(['Your party, led by Ann: Ann, Bob']);
    await ann.command('/game join');
    expect(mg.getMGPlayer(ann).round.id).toBe('pit');
  });

  it('takes nobody uninvited, late, or from another', async () => {
    const { server, mg, players } = await open();
    const [ann, bob, cy, di] = players;
    const all = mg.use(parties);
    const reasons = [all.accept(bob, ann), all.invite(ann, ann)];
    all.invite(ann, bob);
    await server.advance({ seconds: 60 });
    reasons.push(all.accept(bob));
    all.invite(ann, bob);
    party(mg, cy, ann);
    reasons.push(all.accept(bob), all.invite(di, ann), all.invite(ann, di), all.kick(cy, di));
    expect(reasons.map(({ reason }) => reason).join(' ')).toBe(
      'not-invited self not-invited not-invited taken not-leader not-member',
    );
  });

  it('is the same in every game, and outlasts the one that it was made in', async () => {
    const { server, mg, players } = await open();
    const setup = (other) => defineArenaAt(other, 'far', 900);
    const other = await server.engine.registerPlugin({ name: 'Other', setup });
    party(mg, players[0], players[1]);
    await server.engine.unregisterPlugin('Game');
    await players[0].command('/other join');
    expect(other.getRound('far').players).toHaveLength(2);
  });
});

it("raises lobby:clicked for a party's click on a sign, as for anyone's", async () => {
  const { mg, players } = await open();
  const clicks = [];
  mg.on('lobby:clicked', ({ result }) =>
    clicks.push(result.ok ? result.player.name : result.reason),
  );
  party(mg, players[0], players[1]);
  for (const player of [players[1], players[0]]) await player.clickBlock(SIGN);
  expect(clicks).toEqual(['follower', 'Ann']);
});

it('lets a member watch alone, and gives mg.join the membership of whoever asked', async () => {
  const { mg, players } = await open();
  const [ann, bob, cy, di] = players;
  party(mg, ann, bob);
  mg.use(parties).promote(ann, bob);
  expect((await mg.join(bob, 'pit')).player.name).toBe('Bob');
  party(mg, cy, di);
  expect((await mg.join(di, 'ice', { spectate: true })).ok).toBe(true);
  expect(mg.getMGPlayer(cy)).toBeUndefined();
});

describe.each([
  ['mg.join', (player, mg) => mg.join(player, 'pit')],
  ['a command', (player) => player.command('/game join pit')],
  ['a sign', (player) => player.clickBlock(SIGN)],
  ['the menu', (player) => player.command('/game menu').then(() => player.clickSlot(0))],
])('a party that joins by %s', (_, enter) => {
  it('follows its leader, and nobody else', async () => {
    const { mg, round, players } = await open();
    party(mg, players[0], players[1]);
    await enter(players[1], mg);
    expect(players[1].messages.at(-1)).toContain('leader takes you');
    await enter(players[0], mg);
    expect(round.players.map(({ name }) => name)).toEqual(['Ann', 'Bob']);
  });

  it('stays out whole when one does not fit', async () => {
    const { mg, round, join, players } = await open({ maxPlayers: 2 });
    await join(players[2]);
    party(mg, players[0], players[1]);
    await enter(players[0], mg);
    expect([round.players.length, players[0].messages.at(-1)]).toEqual([1, 'This round is full.']);
  });

  it('does not leave a member behind in another round, who may be joined there', async () => {
    const { mg, players } = await open();
    const [ann, bob] = players;
    await bob.command('/game join ice');
    party(mg, ann, bob);
    await enter(ann, mg);
    expect(ann.messages.at(-1)).toContain('is in another round');
    await ann.command('/game join');
    expect(mg.getMGPlayer(ann).round.id).toBe('ice');
  });
});
