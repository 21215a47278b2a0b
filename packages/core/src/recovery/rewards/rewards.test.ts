import { createTestServer } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';
import { errorsOf, itemsOf, open } from '../../game.fixture.js';

async function playing(config = {}) {
  const scene = await open({ config }, { autoRespawn: false });
  const ann = await scene.server.connect('Ann');
  ann.give('diamond');
  const { player: member } = await scene.round.addPlayer(ann);
  return { ...scene, ann, member };
}

const PRIZE = { type: 'emerald', count: 5 };
const WON = ['1 diamond', '5 emerald'];

describe('a reward', () => {
  it('arrives with their own things, and leaves nothing in storage', async () => {
    const { server, storage, round, ann, member } = await playing();
    member.reward(PRIZE);
    expect(itemsOf(ann)).toEqual([]);
    round.end();
    expect(itemsOf(ann)).toEqual(WON);
    await server.advance({ ticks: 2 });
    expect(await storage.keys('rewards')).toEqual([]);
    expect(itemsOf(await (await server.crash()).connect('Ann'))).toEqual(WON);
  });

  it('is not doubled by a shutdown at which its delivery cannot be written', async () => {
    const { server, storage, member } = await playing();
    member.reward(PRIZE);
    await server.engine.settle();
    storage.failing = (collection) => collection === 'rewards';
    await expect(server.stop()).rejects.toThrow();
    storage.failing = () => false;
    expect(itemsOf(await (await createTestServer({ storage })).connect('Ann'))).toEqual(WON);
  });

  it('reaches someone who has left: at once, or after the round that they are in now', async () => {
    const { round, ann, member, join } = await playing();
    await join('Bob');
    member.removeFromRound();
    member.reward(PRIZE);
    expect(itemsOf(ann)).toEqual(WON);
    const joining = round.addPlayer(ann);
    member.reward('apple');
    await joining;
    expect(itemsOf(ann)).toEqual([]);
    round.end();
    expect(itemsOf(ann)).toEqual([...WON, '1 apple']);
  });

  it.each([0, 10])('waits for someone offline, with rejoinTime %i', async (rejoinTime) => {
    const { server, ann, member } = await playing({ rejoinTime });
    await ann.disconnect();
    member.reward(PRIZE);
    expect(itemsOf(await (await server.restart()).connect('Ann'))).toEqual(WON);
  });

  it('waits for the dead to respawn', async () => {
    const { ann, member } = await playing();
    ann.setHealth(0);
    member.reward(PRIZE);
    await ann.respawn();
    expect(itemsOf(ann)).toEqual(WON);
  });

  it('is durable without a tick', async () => {
    const { server, member } = await playing();
    member.reward(PRIZE);
    await server.engine.settle();
    expect(itemsOf(await (await server.crash({ rewind: true })).connect('Ann'))).toEqual(WON);
  });

  it.each(['host-journal', 'rewards'])('comes once after a crash while %s fails', async (name) => {
    const { server, storage, round, member } = await playing();
    member.reward(PRIZE);
    await server.advance({ ticks: 1 });
    storage.failing = (collection) => collection === name;
    round.end();
    await server.advance({ ticks: 1 });
    storage.failing = () => false;
    const next = await server.crash({ rewind: true });
    expect(itemsOf(await next.connect('Ann'))).toEqual(WON);
    expect(itemsOf(await (await next.crash()).connect('Ann'))).toEqual(WON);
  });

  it('stays owed as far as it does not fit, and comes when there is room', async () => {
    const { server, ann, member } = await playing();
    member.removeFromRound();
    ann.give({ type: 'dirt', count: 34 * 64 });
    member.reward({ type: 'emerald', count: 140 });
    await server.advance({ seconds: 5 });
    expect(ann.messages).toEqual(['Make room in your inventory. Rewards waiting: 76']);

    const next = await server.crash();
    const again = await next.connect('Ann', { locale: 'de' });
    expect(again.messages).toEqual([expect.stringContaining('Belohnungen: 76')]);
    for (const slot of [1, 2, 3]) {
      again.setSlot(slot, null);
      await next.advance({ seconds: 1 });
    }
    const emeralds = itemsOf(again).filter((item) => item.endsWith('emerald'));
    expect([emeralds, again.messages.length]).toEqual([
      ['64 emerald', '12 emerald', '64 emerald'],
      1,
    ]);
  });

  it('is refused whole if one item does not exist', async () => {
    const { round, ann, member } = await playing();
    expect(() => member.reward(PRIZE, 'emreald')).toThrow('emreald');
    round.end();
    expect(itemsOf(ann)).toEqual(['1 diamond']);
  });

  it('is not held up by a damaged document or an unknown item, which both stay', async () => {
    const { server, storage } = await playing();
    const rewards = [{ item: { type: 'minecraft:ruby', count: 1 } }];
    await storage.write('rewards', 'ann/1', { version: 1, data: 'damaged' });
    await storage.write('rewards', 'ann/2', {
      version: 1,
      data: { player: 'ann', name: 'Ann', rewards },
    });
    const next = await server.restart();
    const ann = await next.connect('Ann');
    const { player } = await next.minigame('Game').join(ann, 'pit');
    player.reward(PRIZE);
    player.removeFromRound();
    await next.advance({ ticks: 2 });
    expect(itemsOf(ann)).toEqual(WON);
    expect(errorsOf(next)).toEqual([
      expect.stringContaining('ann/1'),
      expect.stringContaining('ruby'),
    ]);
    expect((await storage.read('rewards', 'ann/1')).data).toBe('damaged');
    expect((await storage.read('rewards', 'ann/2')).data.rewards).toEqual(rewards);
  });
});
