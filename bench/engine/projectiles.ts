import { definePlugin, type MGPlayer } from 'arenakit';
import { entities } from 'arenakit/entities';
import { createTestServer } from 'arenakit/testing';
import type { Benchmark } from '../benchmark.js';
import { cpuMilliseconds, expectCount, median, timeInterleaved } from '../instruments.js';

const PLAYERS = 8;
const RADIUS = 200;
/** An arrow that is shot at this pitch is still in the air after these ticks. */
const PITCH = -45;
const FLIGHT_TICKS = 40;
const VOLLEYS = 15;
/** All sixteen turns together take less than the minute after which a stuck arrow despawns. */
const IDLE_TICKS = 65;

const range = definePlugin({
  name: 'Range',
  config: { minPlayers: PLAYERS, preparationTime: 0, playingTime: 0, regeneration: false },
  setup(mg) {
    const min = { x: 1000 - RADIUS, y: 64, z: -RADIUS };
    const max = { x: 1000 + RADIUS, y: 160, z: RADIUS };
    mg.world('world').fill(min, { ...max, y: min.y }, 'stone');
    mg.defineArena('range', { world: 'world', x: 1000, y: 65, z: 0 }, min, max);
  },
});

/** Starts a round in which eight players stand in a row on a wide floor. */
async function openRange() {
  const server = await createTestServer({ plugins: [range] });
  const mg = server.minigame('Range');
  const round = mg.createRound('range');
  for (let i = 0; i < PLAYERS; i++) await round.addPlayer(await server.connect(`Archer${i}`));
  round.players.forEach((archer, i) => archer.teleport({ x: 1000, y: 65, z: -5 * (i + 1) }));
  const api = mg.use(entities);

  function shoot(count: number): void {
    for (let i = 0; i < count; i++) {
      const archer = round.players[i % PLAYERS] as MGPlayer;
      archer.teleport({ ...archer.location, yaw: (360 * i) / count, pitch: PITCH });
      api.launch(archer, 'arrow');
    }
  }
  function tick(ticks: number): void {
    for (let i = 0; i < ticks; i++) server.host.tick();
  }
  return { ...api, round, shoot, tick };
}

/** Returns a function that shoots one volley, and returns the CPU time of one tick of its flight. */
async function volleyTimer(arrows: number): Promise<() => number> {
  const { round, of, shoot, tick } = await openRange();
  let hits = 0;
  round.on('projectile:hit', () => hits++);
  return () => {
    shoot(arrows);
    const start = cpuMilliseconds();
    tick(FLIGHT_TICKS);
    const milliseconds = (cpuMilliseconds() - start) / FLIGHT_TICKS;
    expectCount('arrows in the air', of(round).length - hits, arrows);
    for (const arrow of of(round)) arrow.remove();
    return milliseconds;
  };
}

/** The two sizes take turns, so that a change in the machine's speed affects both. */
async function timeFlights(arrows: number): Promise<{ few: number; many: number }> {
  const timeFew = await volleyTimer(arrows / 10);
  const timeMany = await volleyTimer(arrows);
  const turns = Array.from({ length: VOLLEYS }, () => ({ few: timeFew(), many: timeMany() }));
  return { few: median(turns.map(({ few }) => few)), many: median(turns.map(({ many }) => many)) };
}

/** Compares a tick among resting arrows and items with a tick in an empty arena. */
async function restingOverEmpty(count: number): Promise<number> {
  const empty = await openRange();
  const full = await openRange();
  full.shoot(count);
  for (let i = 0; i < count; i++) {
    full.drop(full.round, { x: 1010 + (i % 100), y: 65, z: Math.floor(i / 100) }, 'stone');
  }
  for (const game of [empty, full]) game.tick(120);
  const idle = (game: typeof empty) => () => game.tick(IDLE_TICKS);
  const times = timeInterleaved({ empty: idle(empty), full: idle(full) });
  expectCount('entities at rest', full.of(full.round).length, 2 * count);
  return times.full / times.empty;
}

export default {
  title: 'Arrows in flight, and arrows and items at rest',
  size: 10_000,
  of: 'arrows',
  async measure(size) {
    const { few, many } = await timeFlights(size);
    const resting = await restingOverEmpty(size);
    return {
      cost: { label: 'A tick with all of them in the air', value: many, unit: 'ms' },
      figures: [
        { label: 'Over a tick with a tenth of them', value: many / few, unit: '×', atMost: 12 },
        { label: 'One arrow for one tick', value: (many * 1e6) / size, unit: 'ns' },
        { label: 'A tick with them at rest, over none', value: resting, unit: '×', atMost: 1.25 },
      ],
    };
  },
} satisfies Benchmark;
