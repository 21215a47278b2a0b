import { definePlugin, Stage, type Plugin } from 'arenakit';
import ctf, { brain as ctfBrain } from 'arenakit/ctf';
import spleef, { brain as spleefBrain } from 'arenakit/spleef';
import { createTestServer, type Brain } from 'arenakit/testing';
import type { Benchmark, Figure } from '../benchmark.js';
import { expectCount, median } from '../instruments.js';

const BOTS = 8;
const RUNS = 9;

/** A game in which all players fight each other with swords, and dead players respawn at once. */
const brawl = definePlugin({
  name: 'Brawl',
  config: { minPlayers: BOTS, preparationTime: 0, playingTime: 3600, overrideDeath: true },
  locales: { en: { killed: '<red>{{killer}} killed {{name}}.' } },
  setup(mg) {
    const min = { x: 100, y: 64, z: 0 };
    const max = { x: 130, y: 80, z: 30 };
    mg.world('world').fill(min, { ...max, y: min.y }, 'stone');
    mg.defineArena('ring', { world: 'world', x: 102, y: 65, z: 2 }, min, max)
      .addSpawn({ x: 128, y: 65, z: 2 })
      .addSpawn({ x: 102, y: 65, z: 28 })
      .addSpawn({ x: 128, y: 65, z: 28 });
    mg.on('player:joined', ({ player }) => player.give('wooden_sword'));
    mg.on('player:died', ({ round, player, killer }) => {
      round.broadcast('killed', { name: player.name, killer: killer?.name ?? '' });
      player.spawnIn();
    });
  },
});

/**
 * Returns the milliseconds that each run took. An example game may play several rounds in one run.
 */
async function timeRuns(game: Plugin, seconds: number, brain?: Brain): Promise<number[]> {
  const runs: number[] = [];
  while (runs.length < RUNS) {
    const server = await createTestServer({ plugins: [game], seed: runs.length });
    const mg = server.minigame(game.name);
    for (let i = 0; i < BOTS; i++) server.addBot(game.name, { name: `Bot${i}`, brain });
    while (mg.rounds[0]?.phase !== Stage.PLAYING) await server.advance({ seconds: 1 });
    expectCount('bots in the round', mg.rounds[0].players.length, BOTS);
    let actions = 0;
    for (const action of ['player:damaged', 'block:broken'] as const)
      mg.on(action, () => actions++);

    const start = performance.now();
    await server.advance({ seconds });
    runs.push(performance.now() - start);
    if (actions < seconds / 10) throw new Error(`The bots of ${game.name} hardly played.`);
    await server.stop();
  }
  return runs;
}

export default {
  title: 'Eight bots on the test server',
  size: 300,
  of: 'seconds',
  async measure(size) {
    const speed = (game: string, milliseconds = NaN): Figure => {
      return { label: `${game}, over real time`, value: (size * 1000) / milliseconds, unit: '×' };
    };
    const target = (game: string, runs: number[]): Figure => {
      return { ...speed(game, median(runs)), atLeast: 1000 };
    };
    const brawls = await timeRuns(brawl, size);
    return {
      cost: { label: 'One round of a brawl', value: median(brawls), unit: 'ms' },
      figures: [
        target('The brawl', brawls),
        speed('Its first run in a process', brawls[0]),
        target('The example Spleef', await timeRuns(spleef, size, spleefBrain)),
        target('The example CTF', await timeRuns(ctf, size, ctfBrain)),
      ],
    };
  },
} satisfies Benchmark;
