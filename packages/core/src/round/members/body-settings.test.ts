import { describe, expect, it } from 'vitest';
import { at, open, SPAWN } from '../../game.fixture.js';

const TARGET = at(105, 65, 3);
const stateOf = ({ belongings: { level, levelProgress, mayFly }, compass }) => ({
  level,
  levelProgress,
  mayFly,
  compass,
});
const OWN = { level: 7, levelProgress: 0.5, mayFly: false, compass: undefined };
const IN_ROUND = { level: 30, levelProgress: 1, mayFly: true, compass: TARGET };

async function openWithAnn(config = {}) {
  const scene = await open({ config });
  const ann = await scene.server.connect('Ann');
  ann.setLevel(7, 0.5);
  const { player: member } = await scene.round.addPlayer(ann);
  return { ...scene, ann, member };
}

function change(member) {
  member.setLevel(30, 1);
  member.setFlight(true);
  member.setCompass(TARGET);
}

describe('level, flight and the compass', () => {
  it('start empty in a round, and are undone on leaving', async () => {
    const { ann, member } = await openWithAnn();
    expect(stateOf(ann)).toEqual({ ...OWN, level: 0, levelProgress: 0 });
    change(member);
    expect(stateOf(ann)).toEqual(IN_ROUND);
    member.removeFromRound();
    expect(stateOf(ann)).toEqual(OWN);
    expect(() => member.setLevel(1)).toThrow(/has left/);
    expect(() => member.setFlight(true)).toThrow(/has left/);
    expect(() => member.setCompass(TARGET)).toThrow(/has left/);
  });

  it.each(['before', 'during'])('are kept if they are set %s an absence', async (when) => {
    const { server, ann, member } = await openWithAnn({ rejoinTime: 9 });
    if (when === 'before') change(member);
    await ann.disconnect();
    if (when === 'during') change(member);
    expect(stateOf(await server.connect('Ann'))).toEqual(IN_ROUND);
  });

  it('follow the order of changes to flight and the game mode during an absence', async () => {
    const { server, ann, member } = await openWithAnn({ rejoinTime: 9 });
    await ann.disconnect();
    member.setFlight(false);
    member.body.setGameMode('adventure');
    member.setFlight(true);
    const back = await server.connect('Ann');
    expect(back.belongings.mayFly).toBe(true);
    await back.disconnect();
    member.body.setGameMode('adventure');
    member.setFlight(true);
    member.body.setGameMode('survival');
    expect((await server.connect('Ann')).belongings.mayFly).toBe(false);
  });

  it.each([false, true])('are undone by a crash (rewind: %s)', async (rewind) => {
    const { server, member } = await openWithAnn();
    change(member);
    await server.host.save();
    const next = await server.crash({ rewind });
    expect(stateOf(await next.connect('Ann'))).toEqual(OWN);
  });

  it('let a player start to fly, and bring them down again', async () => {
    const { ann, member } = await openWithAnn();
    member.setFlight(true);
    expect(ann.belongings.flying).toBe(false);
    expect(ann.client.fly({ flying: true })).toBe(true);
    member.setFlight(false);
    expect([ann.belongings.flying, ann.client.fly({ flying: true })]).toEqual([false, false]);
    member.setSpectating(true);
    member.setFlight(false);
    expect(ann.belongings.flying).toBe(true);
  });

  it('refuse bad values', async () => {
    const { member } = await openWithAnn();
    for (const level of [-1, 1.5, NaN, '3', 24_792]) {
      expect(() => member.setLevel(level)).toThrow(/A level is a whole number/);
    }
    for (const progress of [-0.1, 2, NaN, '1', null]) {
      expect(() => member.setLevel(1, progress)).toThrow(/progress is from 0 to 1/);
    }
    expect(() => member.setFlight('yes')).toThrow(/takes a boolean/);
    expect(() => member.setCompass({ x: 1 })).toThrow(/compass's target/);
  });

  it('warn once on a host that lacks them', async () => {
    const { server, ann, member } = await openWithAnn();
    for (const one of ['level', 'flight', 'compass']) server.host.capabilities.delete(one);
    change(member);
    change(member);
    expect(stateOf(ann)).toEqual({ ...OWN, level: 0, levelProgress: 0 });
    expect(server.logs.map(({ message }) => message.split(',')[0])).toEqual(
      ['setLevel', 'setFlight', 'setCompass'].map((method) => `${method} has no effect`),
    );
  });
});

describe('onGround', () => {
  it.each([
    ['a floor', 'air', at(100.5, 65, 0.5), true],
    ['the air', 'air', at(100.5, 65.4, 0.5), false],
    ['a slab', 'oak_slab', at(100.5, 65.5, 0.5), true],
    ['a fence', 'oak_fence', at(100.5, 66.5, 0.5), true],
    ["a block's edge", 'stone', at(101.25, 66, 0.5), true],
    ["the air beside a block's edge", 'stone', at(101.35, 66, 0.5), false],
    ['a flower', 'poppy', at(100.5, 66, 0.5), false],
  ])('on %s', async (_, block, position, expected) => {
    const { world, ann, member } = await openWithAnn();
    world.setBlock(SPAWN, block);
    await ann.moveTo(position);
    expect(member.onGround).toBe(expected);
  });

  it('is false while a player is away, like sneaking', async () => {
    const { ann, member } = await openWithAnn({ rejoinTime: 9 });
    await ann.sneak();
    expect([member.sneaking, member.onGround]).toEqual([true, true]);
    await ann.disconnect();
    expect([member.sneaking, member.onGround]).toEqual([false, false]);
  });
});

describe('nameTags', () => {
  it('hides a name from the join until the leave, also after a reconnect', async () => {
    const { server, ann, member } = await openWithAnn({ nameTags: false, rejoinTime: 9 });
    expect(ann.nameTagShown).toBe(false);
    await ann.disconnect();
    const back = await server.connect('Ann');
    expect(back.nameTagShown).toBe(false);
    member.removeFromRound();
    expect(back.nameTagShown).toBe(true);
  });

  it("follows a change of the plugin's config and of the round's", async () => {
    const { mg, round, ann } = await openWithAnn();
    expect(ann.nameTagShown).toBe(true);
    mg.config.set({ nameTags: false });
    expect(ann.nameTagShown).toBe(false);
    round.config.set({ nameTags: true });
    expect(ann.nameTagShown).toBe(true);
  });
});
