import { definePlugin, spectator } from 'arenakit';
import { createTestServer } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';

const at = (x, y, z) => ({ world: 'world', x, y, z });

async function open(config = {}) {
  const plugin = definePlugin({
    name: 'Game',
    config: { minPlayers: 9, allowBlockBreak: true, allowBlockPlace: true, ...config },
    setup(mg) {
      const pit = mg.defineArena('pit', at(100, 65, 0), at(90, 60, -10), at(110, 80, 10));
      for (const x of [92, 94, 96, 98]) pit.addSpawn(at(x, 65, 0));
    },
  });
  const server = await createTestServer({ plugins: [plugin] });
  const mg = server.minigame('Game');
  const round = mg.createRound('pit');
  const join = async (name, options) => {
    const player = await server.connect(name);
    return [player, (await round.addPlayer(player, options)).player];
  };
  return { server, mg, round, join };
}

describe('a spectator', () => {
  it.each([
    ['was one already', true, true],
    ['became one while away', false, true],
    ['was brought back into play while away', true, false],
  ])('who %s is right after a rejoin', async (_, before, after) => {
    const { server, join } = await open({ rejoinTime: 5 });
    const [[ann, member], [bob]] = [await join('Ann'), await join('Bob')];
    member.setSpectating(before);
    await ann.disconnect();
    member.setSpectating(after);
    const [cy] = await join('Cy', { spectate: true });
    const back = await server.connect('Ann');
    expect(back.gameMode).toBe(after ? 'spectator' : 'survival');
    expect([bob.canSee(back), cy.canSee(back), back.canSee(cy)]).toEqual([!after, true, after]);
  });

  it('is seen only by other spectators, until they play again or leave', async () => {
    const { server, round, join } = await open();
    const [[ann, annIn], [bob, bobIn], [cy]] = [
      await join('Ann'),
      await join('Bob'),
      await join('Cy'),
    ];
    annIn.setSpectating(true);
    bobIn.setSpectating(true);
    const out = await server.connect('Out');
    const seeing = (target) =>
      [ann, bob, cy, out]
        .filter((p) => p.canSee(target))
        .map((p) => p.name)
        .join();
    expect([seeing(ann), seeing(cy)]).toEqual(['Ann,Bob', 'Ann,Bob,Cy,Out']);
    expect([round.spectators, ann.gameMode]).toEqual([[annIn, bobIn], 'spectator']);
    bobIn.setSpectating(false);
    expect([seeing(ann), seeing(bob), bob.gameMode]).toEqual(['Ann', 'Ann,Bob,Cy,Out', 'survival']);
    round.end();
    expect([seeing(ann), ann.gameMode, ann.belongings.mayFly]).toEqual([
      'Ann,Bob,Cy,Out',
      'survival',
      false,
    ]);
  });

  it.each([
    [{}, ['spectator', true, true]],
    [{ spectatorsInTabList: false }, ['spectator', true, false]],
    [{ vanillaSpectating: false }, ['adventure', true, true]],
    [{ vanillaSpectating: false, spectatorFlight: false }, ['adventure', false, true]],
  ])('with %j has the mode, flight and listing %j', async (config, expected) => {
    const [ann, member] = await (await open(config)).join('Ann');
    member.setSpectating(true);
    expect([ann.gameMode, ann.belongings.flying, ann.listed]).toEqual(expected);
    member.removeFromRound();
    expect(ann.listed).toBe(true);
  });

  it('affects nothing and raises no event, whatever their game mode', async () => {
    const { server, round, join } = await open({ allowEntityTargeting: true, hunger: true });
    const [[ghost, member], [bob]] = [await join('Ghost'), await join('Bob')];
    const world = server.world('world');
    const chest = at(101, 65, 0);
    world.setBlock(chest, 'chest');
    world.fill(at(90, 64, -2), at(102, 64, 2), 'stone');
    member.give('stick');
    member.setSpectating(true);
    ghost.setGameMode('survival');
    round.world.dropItem(ghost.location, 'apple');
    const events = server.recordEvents();
    const { client } = ghost;
    expect([
      client.breakBlock(chest),
      client.placeBlock(at(102, 65, 0), 'dirt'),
      client.click(chest),
      client.swapWithContainer(chest, 0, 0),
      client.drop(0),
      client.attack(bob),
      client.exert(),
      client.move(at(100, 0, 0)),
      bob.client.attack(ghost),
      world.change({ cause: 'entity-target', position: ghost.location, player: ghost }),
    ]).not.toContain(true);
    ghost.setHealth(0);
    await server.advance({ seconds: 3 });
    expect([events, world.droppedItems.length, ghost.dead]).toEqual([[], 1, false]);
  });

  it("does not change the others' spawns or the round's random numbers", async () => {
    const outcome = async (watched) => {
      const { round, join } = await open();
      if (watched) await join('Watcher', { spectate: true });
      return [(await join('Ann'))[0].location, (await join('Bob'))[0].location, round.random()];
    };
    expect(await outcome(true)).toEqual(await outcome(false));
  });

  it('is what spectateOnJoin makes of someone who joins during play', async () => {
    const { round, join } = await open({ spectateOnJoin: true });
    round.start();
    const [ann, annIn] = await join('Ann');
    round.setStage('playing');
    const [bob, bobIn] = await join('Bob');
    expect([annIn.spectating, bobIn.spectating, bob.gameMode, ann.canSee(bob)]).toEqual([
      false,
      true,
      'spectator',
      false,
    ]);
  });

  it('is not made when that is cancelled', async () => {
    const { round, join } = await open();
    const [ann, member] = await join('Ann');
    round.on('player:spectate', ({ cancel }) => cancel());
    member.setSpectating(true);
    expect([member.spectating, ann.gameMode]).toEqual([false, 'survival']);
  });

  it('stops following someone who drops, and cannot follow them until they are back', async () => {
    const { server, mg, round, join } = await open({ rejoinTime: 60, preparationTime: 0 });
    const [[, ghost], [bob, bobIn]] = [await join('Ghost', { spectate: true }), await join('Bob')];
    await join('Cy');
    round.start();
    const api = mg.use(spectator);
    api.follow(ghost, bobIn);
    await bob.disconnect();
    await server.advance({ ticks: 1 });
    expect([bobIn.away, api.targetOf(ghost)]).toEqual([true, undefined]);
    expect(() => api.follow(ghost, bobIn)).toThrow('not away');
  });

  it('follows a living player until they move away or the player is out', async () => {
    const { server, mg, join } = await open();
    const [[ghost, ghostIn], [bob, bobIn]] = [
      await join('Ghost', { spectate: true }),
      await join('Bob'),
    ];
    const api = mg.use(spectator);
    expect(() => api.follow(bobIn, ghostIn)).toThrow(/Bob cannot follow Ghost/);
    for (const stop of [() => ghost.moveTo(at(95, 70, 5)), () => bobIn.setSpectating(true)]) {
      api.follow(ghostIn, bobIn);
      await bob.moveTo(at(105, 65, 5));
      await server.advance({ ticks: 1 });
      expect([ghost.location, api.targetOf(ghostIn)]).toEqual([bob.location, bobIn]);
      await stop();
      await bob.moveTo(at(108, 65, 8));
      await server.advance({ ticks: 1 });
      expect([ghost.location.x === 108, api.targetOf(ghostIn)]).toEqual([false, undefined]);
    }
  });
});
