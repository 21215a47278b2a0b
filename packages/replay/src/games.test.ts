import * as ctf from 'arenakit/ctf';
import * as koth from 'arenakit/koth';
import * as spleef from 'arenakit/spleef';
import { describe, expect, it } from 'vitest';
import { openReplay, verifyReplay } from '@arenakit/testing';
import { eventsNamed, failureOf, record, slowDisk } from '@arenakit/test-support/recorded-game';

const GAMES = [spleef, ctf, koth];
const quick = <P extends (typeof GAMES)[number]['default']>(game: P, playingTime = 15): P => ({
  ...game,
  config: { ...game.config, preparationTime: 2, playingTime },
});

describe('the bundled games', () => {
  it('replay round after round, played side by side on a slow disk', async () => {
    const storage = slowDisk();
    const plugins = GAMES.map((game) => quick(game.default));
    const { server, recordings } = await record({ plugins, storage });
    for (const { default: game, brain } of GAMES) {
      for (const n of [1, 2, 3, 4]) server.addBot(game.name, { name: `${game.name}${n}`, brain });
    }
    await storage.run(server, 3600);

    const all = await recordings();
    for (const game of plugins) {
      const own = all.filter((recording) => recording.game === game.name);
      expect(own.length).toBeGreaterThan(1);
      for (const recording of own) await verifyReplay(recording, game);
    }
    const waits = all.map((one) => eventsNamed(one, 'player:joined')[0]!.tick);
    expect(new Set(waits).size).toBeGreaterThan(2);
  });

  it("replay CTF's menus, a rejoin and stats, in a copy beside another round", async () => {
    const game = quick(ctf.default);
    const { server, ann, bob, recordings } = await record({ plugins: [game] });
    for (const name of ['One', 'Two']) server.addBot('CTF', { name, brain: ctf.brain });
    await server.advance({ seconds: 10 });
    for (const player of [ann, bob]) await player.command('/ctf join');
    await server.advance({ ticks: 2 });
    await ann.command('/ctf kit');
    await ann.clickSlot(ann.menu!.slots.findIndex((slot) => slot?.type === 'minecraft:feather'));
    await bob.command('/ctf team blue');
    await server.advance({ seconds: 3 });
    await ann.attack(bob);
    await bob.disconnect();
    await server.advance({ seconds: 1 });
    const back = await server.connect('Bob');
    for (let blow = 0; blow < 6; blow++) await ann.attack(back);
    await server.advance({ seconds: 80 });

    const all = await recordings();
    const theirs = all.find((one) => eventsNamed(one, 'player:rejoined').length > 0)!;
    expect(theirs.arena).toMatch(/#1$/);
    expect(eventsNamed(theirs, 'player:died')).toHaveLength(1);
    expect(theirs.inputs).toContainEqual(expect.objectContaining({ input: 'stored', key: 'ann' }));
    for (const recording of all) await verifyReplay(recording, game);
  });

  it('replay the kit, team and party that a player chose before joining', async () => {
    const game = quick(ctf.default, 2);
    const { server, ann, bob, recordings } = await record({ plugins: [game] });
    const cy = await server.connect('Cy');
    const di = await server.connect('Di');
    await ann.command('/ctf kit scout');
    await ann.command('/ctf party invite Bob');
    await bob.command('/ctf party accept');
    for (const team of ['red', 'blue', 'red']) {
      await cy.command(`/ctf team ${team}`);
      for (const player of [ann, cy, di]) await player.command('/ctf join');
      await server.advance({ seconds: 3 });
      for (const other of [cy, di]) await ann.attack(other);
      server.minigame('CTF').rounds[0]!.end();
      await server.advance({ seconds: 1 });
    }
    const all = await recordings();
    const blows = all.flatMap((one) => eventsNamed(one, 'player:damaged'));
    expect(blows).toHaveLength(6);
    for (const recording of all) await verifyReplay(recording, game);
    for (const [index, team] of ['red', 'blue', 'red'].entries()) {
      const replay = await openReplay(all[index]!, game);
      await replay.seek(50);
      expect(replay.round.players.find(({ name }) => name === 'Cy')?.team).toBe(team);
      await replay.close();
    }
    const [first] = all[2]!.inputs;
    expect(first).toMatchObject({
      players: [{ carried: { 'arenakit.party': ['ann', 'bob'] } }, {}],
    });
  });

  it('fail at the event that a changed rule changes', async () => {
    const game = quick(spleef.default, 180);
    const { server, recordings } = await record({ plugins: [game] });
    for (const name of ['A', 'B', 'C']) server.addBot('Spleef', { name, brain: spleef.brain });
    await server.advance({ seconds: 30 });
    const [recording] = await recordings();
    const third = eventsNamed(recording!, 'block:broken')[2]!;

    const { difference, message } = await failureOf(recording!, {
      ...game,
      setup(mg) {
        let broken = 0;
        mg.on('block:broken', () => broken++);
        mg.on('block:break', ({ cancel }) => broken === 2 && cancel());
        return game.setup(mg as never);
      },
    });
    expect(message).not.toContain('outside');
    expect(difference).toMatchObject({ recorded: third, index: recording!.events.indexOf(third) });
    expect(message).toContain(`recorded: tick ${third.tick} block:broken player="${third.player}"`);
  });
});
