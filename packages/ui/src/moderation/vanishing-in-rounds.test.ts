import { parties, queue } from 'arenakit/match';
import { moderation } from 'arenakit/ui';
import { describe, expect, it } from 'vitest';
import { answer, scene } from '@arenakit/test-support/match-game';

const SIGN = { world: 'world', x: 0, y: 65, z: 3 };

/** Ann, Bob and an admin are in the round, and Ann then vanishes. */
async function open() {
  const game = await scene((mg) => mg.lobby.addSign(SIGN, { arena: 'pit', type: 'players' }), {
    arenas: ['pit', 'ice'],
  });
  const [ann, bob] = game.players;
  const admin = await game.server.connect('Admin', { permissions: ['arenakit.vanish.see'] });
  await game.join(ann, bob, admin);
  await game.tick();
  game.mg.use(moderation).setVanished(ann, true);
  await game.tick();
  return { ...game, ann, bob, admin };
}

describe('a vanished player in a round', () => {
  it('is named in a broadcast only to those who may see them', async () => {
    const { round, ann, bob, admin } = await open();
    round.broadcast('arenakit.party.joined', { name: 'Ann' });
    round.broadcast('arenakit.party.left', { name: 'Bob', others: [{ name: 'Ann' }] });
    round.broadcast('arenakit.party.leads', { name: 'Annie' });
    expect([ann, bob, admin].map(({ messages }) => messages.length)).toEqual([3, 1, 3]);
  });

  it('is left out of signs and the list of arenas, until they appear again', async () => {
    const { server, mg, ann, bob, tick } = await open();
    const names = () => server.world('world').getSign(SIGN).filter(Boolean);
    expect(names()).toEqual(['Bob', 'Admin']);
    expect(await answer(bob, '/game list')).toContain('pit WAITING 2/32');
    mg.use(moderation).setVanished(ann, false);
    await tick();
    expect(names()).toEqual(['Ann', 'Bob', 'Admin']);
  });

  it('casts a vote that is neither announced nor counted', async () => {
    const { mg, round, ann, bob } = await open();
    await ann.command('/game vote ice');
    expect([bob.messages, [...mg.use(queue).votesIn(round)]]).toEqual([[], [['pit', 2]]]);
  });
});

describe('a vanished player counts towards a start', () => {
  async function duel(maxPlayers: number) {
    const config = { minPlayers: 2, maxPlayers, preparationTime: 5 };
    const game = await scene(() => undefined, { config });
    const [ann, bob] = game.players;
    const vanish = (on: boolean) => game.mg.use(moderation).setVanished(ann, on);
    vanish(true);
    await game.join(ann, bob);
    return { ...game, vanish };
  }

  it('only while they are seen', async () => {
    const { round, vanish } = await duel(4);
    expect(round.stage).toBe('waiting');
    vanish(false);
    expect(round.stage).toBe('preparing');
    vanish(true);
    expect(round.stage).toBe('waiting');
  });

  it('if the round is full, since nobody else could come', async () => {
    expect((await duel(2)).round.stage).toBe('preparing');
  });
});

it('does not name a vanished player who invites someone to a party', async () => {
  const { mg, players, ann } = await open();
  const guest = players[2];
  await ann.command('/game party invite Cy');
  expect(guest.messages).toEqual(['??? invites you to a party. Type /game party accept']);
  await guest.command('/game party accept');
  expect(mg.use(parties).of(guest).leader).toBe(ann);
});
