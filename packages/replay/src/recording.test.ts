import { carried, type Minigame } from '@arenakit/core';
import { data } from 'arenakit/data';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as z from 'zod/mini';
import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { createTestServer, openReplay, verifyReplay } from '@arenakit/testing';
import {
  duel,
  eventsNamed,
  FLOOR,
  record,
  recordOne,
  slowDisk,
} from '@arenakit/test-support/recorded-game';

const said = (recording: Parameters<typeof eventsNamed>[0]): unknown[] =>
  eventsNamed(recording, 'duel:said').map(({ value }) => value);

const sayAtJoin = (mg: Minigame): unknown =>
  mg.on('player:joined', ({ round, player }) => {
    round.emit('duel:said', { value: [round.random(), player.location.x] });
  });

describe('a recording', () => {
  it('holds for the hundredth round as for the first, and does not grow', async () => {
    const game = duel(
      (mg) => {
        sayAtJoin(mg);
        mg.repeat(0.65, () => mg.getRound('pit')?.emit('duel:said', { value: 'repeat' }));
        mg.during('waiting', (round, stage) => {
          stage.repeat(0.15, () => round.emit('duel:said', { value: round.random() }));
        });
      },
      { playingTime: 1, randomSpawns: true },
    );
    const { server, ann, bob, recordings } = await record({ plugins: [game] });
    for (let play = 0; play < 100; play++) {
      for (const player of [ann, bob]) {
        await server.minigame('Duel').join(player, 'pit');
        await server.advance({ ticks: 4 });
      }
      await server.advance({ ticks: 20 + (play % 7) });
    }
    const all = await recordings();
    expect(all).toHaveLength(100);
    expect(said(all[99]!)).not.toEqual(said(all[0]!));
    expect(all[99]!.inputs).toHaveLength(all[1]!.inputs.length);
    for (const index of [0, 1, 50, 98, 99]) await verifyReplay(all[index]!, game);
  });

  it('drops a play that everyone left, and keeps what that did to the next', async () => {
    const game = duel(
      (mg) => {
        sayAtJoin(mg);
        mg.on('player:joined', ({ round }) => {
          round.update((draft: { joins?: number }) => (draft.joins = (draft.joins ?? 0) + 1));
          round.emit('duel:said', { value: round.state });
        });
      },
      { randomSpawns: true },
    );
    const { server, ann, begin, recordings } = await record({ plugins: [game] });
    await server.minigame('Duel').join(ann, 'pit');
    await ann.command('/duel leave');
    await server.advance({ seconds: 1 });
    await begin();
    await server.advance({ seconds: 3 });
    const [recording, ...others] = await recordings();
    expect(others).toEqual([]);
    expect(said(recording!)).toContainEqual({ joins: 3 });
    await verifyReplay(recording!, game);
  });

  it('starts from the arena as its owner left it, and not as the code builds it', async () => {
    const game = duel(sayAtJoin);
    const { server, ann, begin, recordings } = await record({ plugins: [game] });
    const mg = server.minigame('Duel');
    server.world('world').setBlock(FLOOR, 'gold_block');
    mg.getArenaFactory('pit').deleteSpawn(0);
    mg.configFile.set('playingTime', 1);
    mg.createRound('pit').config.set({ preparationTime: 1 });
    await begin();
    await ann.breakBlock(FLOOR);
    await server.advance({ seconds: 3 });
    const [recording] = await recordings();
    expect(eventsNamed(recording!, 'block:broken')[0]?.block).toEqual({
      state: 'minecraft:gold_block',
    });
    await verifyReplay(recording!, game);
  });

  it.each([100, 1e6])('holds with a rollback budget of %d', async (rollbackBudget) => {
    const game = duel((mg) => {
      mg.getArenaFactory('pit').setMaxBound({ x: 110, y: 70, z: 60 });
      mg.on('round:started', ({ round }) => {
        const far = rollbackBudget > 100 ? { x: 110, z: 60 } : { x: 47, z: 0 };
        round.world.fill({ x: 46, y: 60, z: -4 }, { ...far, y: 70 }, 'glass');
      });
    });
    const { server, begin, recordings } = await record({ plugins: [game], rollbackBudget });
    await begin();
    await server.advance({ seconds: 6 });
    const [recording] = await recordings();
    expect(recording!.events.at(-1)?.event).toBe('round:reset');
    expect(recording!.ticks > 40).toBe(rollbackBudget === 100);
    await verifyReplay(recording!, game);
  });

  it('takes in what an admin or another plugin does to the round', async () => {
    const game = duel(() => {}, { playingTime: 60 });
    const recording = await recordOne(game, async ({ server, ann, bob }) => {
      const round = server.minigame('Duel').getRound('pit')!;
      ann.give('diamond_sword');
      await ann.attack(bob);
      server.world('world').setBlock(FLOOR, 'gold_block');
      await bob.breakBlock(FLOOR);
      round.players[0]!.setTeam('red');
      round.addTime(5);
      round.emit('duel:said', { value: [round, bob, round.players[0]] });
      await server.advance({ seconds: 1 });
      round.players[1]!.removeFromRound();
      round.end({ winners: round.players });
    });
    expect(eventsNamed(recording, 'player:damaged')[0]?.amount).toBe(7);
    expect(eventsNamed(recording, 'round:ended')[0]?.winners).toEqual(['Ann']);
    await verifyReplay(recording, game);
  });

  it('stores the arguments of a call as they were passed, without defaults', async () => {
    const game = duel(() => {}, { playingTime: 60 });
    const recording = await recordOne(game, ({ server, ann }) => {
      const round = server.minigame('Duel').getRound('pit')!;
      ann.client.drop(0);
      round.players[0]!.spawnIn();
      round.end();
    });
    expect(recording.inputs.filter(({ input }) => input === 'call')).toMatchObject([
      { method: 'drop', args: [0] },
      { method: 'spawnIn', args: [] },
      { method: 'end', args: [] },
    ]);
    await verifyReplay(recording, game);
  });

  it('leaves out those who are not in the round, and joins that were refused', async () => {
    const game = duel();
    const scene = await record({ plugins: [game] });
    const { server } = scene;
    const eve = await server.connect('Eve');
    server.engine.on('player:join', ({ player, cancel }) => player === eve && cancel());
    await server.minigame('Duel').join(eve, 'pit');
    await server.minigame('Duel').join(scene.ann, 'pit');
    await server.minigame('Duel').join(eve, 'pit');
    await eve.chat('a secret');
    await scene.begin();
    await server.advance({ seconds: 3 });
    const [recording] = await scene.recordings();
    expect(JSON.stringify(recording)).not.toMatch(/\bEve\b|secret/);
    await verifyReplay(recording!, game);
  });

  it('gives an item that two can reach to the same one', async () => {
    const game = duel(
      (mg) =>
        mg.on('round:started', ({ round }) => {
          for (const player of round.players) player.teleport({ x: 50.5, y: 65, z: 0.5 });
          round.world.dropItem({ x: 50.5, y: 65, z: 0.5 }, 'iron_sword');
        }),
      { playingTime: 3 },
    );
    const { server, ann, bob, recordings } = await record({ plugins: [game] });
    for (const player of [bob, ann]) await server.minigame('Duel').join(player, 'pit');
    await server.advance({ ticks: 45 });
    await ann.attack(bob);
    await server.advance({ seconds: 2 });
    const [recording] = await recordings();
    expect(eventsNamed(recording!, 'player:damaged')[0]?.amount).toBe(6);
    await verifyReplay(recording!, game);
  });

  it('repeats a join that the plugin makes in the middle of a tick', async () => {
    const game = duel(
      (mg) => {
        mg.on('round:tick', ({ round }) => {
          const late = mg.getPlayer('Cy');
          if (late) void round.addPlayer(late);
          round.emit('duel:said', { value: round.freeSeats });
        });
      },
      { maxPlayers: 5, playingTime: 3, allowJoinInProgress: true },
    );
    const recording = await recordOne(game, ({ server }) => server.connect('Cy'));
    expect(said(recording)).toEqual([3, 2]);
    await verifyReplay(recording, game);
  });

  it("repeats the plugin's data, and the ticks at which its writes and a failed join ended", async () => {
    const game = duel((mg) => {
      const schema = z.object({ count: z._default(z.int(), 0) });
      const visits = mg.use(data).collection('visits', { schema, load: 'on-demand' });
      mg.on('player:joined', async ({ round, player }) => {
        const { count } = await visits.update(player.id, (draft) => draft.count++);
        round.emit('duel:said', { value: count });
      });
    });
    const storage = slowDisk();
    const scene = await record({ plugins: [game], storage, log: () => {} });
    const { server, ann, bob } = scene;
    const join = (player: typeof ann) => void server.minigame('Duel').join(player, 'pit');
    for (let play = 0; play < 3; play++) {
      await server.minigame('Duel').join(ann, 'pit');
      await server.advance({ ticks: 1 });
      storage.failing = true;
      await server.minigame('Duel').join(bob, 'pit');
      storage.failing = false;
      const running = storage.run(server, 120);
      join(bob);
      await running;
    }
    const all = await scene.recordings();
    expect(all.map(said)).toEqual([
      [1, 1],
      [2, 2],
      [3, 3],
    ]);
    const last = all[2]!;
    expect(eventsNamed(last, 'duel:said')[1]!.tick).toBeGreaterThan(
      eventsNamed(last, 'player:joined')[1]!.tick,
    );
    expect(last.inputs).toContainEqual(expect.objectContaining({ fault: 'the disk is full' }));
    for (const recording of all) await verifyReplay(recording, game);
  });

  it("holds a player's own data, even when the plugin has too much to hold it all", async () => {
    const game = duel((mg) => {
      const coins = mg.use(data).collection('coins', { schema: z.int() });
      mg.on('server:chat', () => {
        for (let n = 0; n < 2100; n++) coins.save(n === 0 ? 'ann' : `other${n}`, 5);
      });
      mg.on('player:joined', ({ round, player }) => {
        round.emit('duel:said', { value: coins.get(player.id) ?? 0 });
      });
    });
    const { server, ann, begin, recordings } = await record({ plugins: [game] });
    await ann.chat('pay');
    await begin();
    await server.advance({ seconds: 3 });
    const [recording] = await recordings();
    expect(recording!.start.data.documents).toHaveLength(2000);
    expect(said(recording!)).toEqual([5, 0]);
    await verifyReplay(recording!, game);
  });

  it('holds what a plugin says that its players carry', async () => {
    const game = duel((mg) => {
      const titles = new Map<string, string>();
      mg.on('server:chat', ({ player, message }) => titles.set(player.id, message));
      mg.use(carried).define<string>('title', {
        save: ({ id }) => titles.get(id),
        load: ({ id }, title) => titles.set(id, title),
      });
      mg.on('player:joined', ({ round, player }) => {
        round.emit('duel:said', { value: titles.get(player.id) ?? null });
      });
    });
    const { server, ann, begin, recordings } = await record({ plugins: [game] });
    await ann.chat('Queen');
    await begin();
    await server.advance({ seconds: 3 });
    const [recording] = await recordings();
    expect(said(recording!)).toEqual(['Queen', null]);
    await verifyReplay(recording!, game);
  });

  it('is kept when the server stops in the middle of a round that began empty', async () => {
    const game = duel(() => {}, { allowJoinInProgress: true });
    const { server, begin, recordings } = await record({ plugins: [game] });
    server.minigame('Duel').createRound('pit').start();
    await server.advance({ ticks: 25 });
    await begin();
    const [recording] = await recordings();
    expect(eventsNamed(recording!, 'round:ended')).toMatchObject([{ reason: 'shutdown' }]);
    await verifyReplay(recording!, game);
  });

  it('says at once that it cannot be written, and lets the game go on if the folder is lost', async () => {
    const blocker = join(temporaryFolder(), 'file');
    writeFileSync(blocker, '');
    await expect(createTestServer({ record: { folder: blocker } })).rejects.toThrow(
      `Cannot record to ${blocker}`,
    );
    const { server, folder, begin } = await record({ plugins: [duel()], log: () => {} });
    rmSync(folder, { recursive: true });
    const events = server.recordEvents();
    await begin();
    await server.advance({ seconds: 3 });
    expect(events.at(-1)?.event).toBe('round:reset');
    await expect(server.stop()).rejects.toThrow('Could not record Duel in "pit": ENOENT');
  });

  it('gives a file the first round, and leaves nothing else behind', async () => {
    const folder = temporaryFolder();
    const file = join(folder, 'first');
    const { server, begin } = await record({ plugins: [duel()], record: { file } });
    for (let play = 0; play < 2; play++) {
      await begin();
      await server.advance({ seconds: 3 });
    }
    await server.stop();
    expect(readdirSync(folder)).toEqual(['first']);
    expect((await verifyReplay(file, duel())).start.play.number).toBe(1);
  });
});

describe('a replay', () => {
  it('has a live engine and host at any tick, forwards and back', async () => {
    const recording = await recordOne(duel(), ({ ann }) => ann.breakBlock(FLOOR));
    const replay = await openReplay(recording, duel());
    const floor = (): string => replay.host.requireWorld('world').getBlock(FLOOR).state;
    expect(replay.round.players.map(({ name }) => name)).toEqual(['Ann', 'Bob']);

    await replay.seek(20);
    expect([floor(), replay.round.time]).toEqual(['minecraft:air', 1]);
    await Promise.all([replay.seek(30), replay.seek(19)]);
    expect([floor(), replay.round.time, replay.tick]).toEqual(['minecraft:stone', 0, 19]);
    expect(await replay.step()).toBe(true);
    expect(replay.events.at(-1)?.event).toBe('block:broken');

    await replay.seek(1e6);
    expect([replay.tick, await replay.step()]).toEqual([recording.ticks, false]);
    expect(replay.events).toEqual(recording.events);
    expect(replay.difference).toBeUndefined();
    await expect(replay.seek(-1)).rejects.toThrow('A tick is a whole number from 0, not -1.');
    await replay.close();
    await expect(replay.step()).rejects.toThrow('This replay has been closed.');
  });
});
