import { Client } from 'arenakit/headless';
import type { Benchmark } from '../benchmark.js';
import { expectCount, timeInterleaved } from '../instruments.js';
import { gridRound, startServer } from '../server.js';

const PLAYERS = 10;
const ACTIONS = 50_000;

/** Builds arenas that each have a floor and a running round, and spreads the players over them. */
async function playersAmong(arenas: number): Promise<{ move(): void; dig(): void }> {
  const server = await startServer({ config: { allowBlockBreak: true } });
  const world = server.mg.world('world');
  const clients: Client[] = [];
  for (let index = 0; index < arenas; index++) {
    const round = gridRound(server.mg, index);
    const { min, max } = round.arena.bounds ?? {};
    if (min && max) world.fill(min, { ...max, y: min.y }, 'snow_block');
    round.start();
    if (index % (arenas / PLAYERS) > 0) continue;
    const player = server.connect(`P${index}`);
    await round.addPlayer(player);
    clients.push(new Client(player));
  }
  await server.tick();

  const startPositions = clients.map((client) => ({ client, home: client.player.location }));
  const each = (act: (client: Client, x: number, z: number) => boolean) => (): void => {
    let done = 0;
    for (let step = 0; step < ACTIONS / PLAYERS; step++) {
      for (const { client, home } of startPositions)
        if (act(client, home.x + (step % 7), home.z)) done++;
    }
    expectCount('actions that were allowed', done, ACTIONS);
  };
  return {
    move: each((client, x, z) => client.move({ x, y: 65, z })),
    dig: each((client, x, z) => {
      world.setBlock({ x, y: 64, z }, 'snow_block');
      return client.breakBlock({ x, y: 64, z });
    }),
  };
}

export default {
  title: 'A move and a block break, among many arenas and among 10',
  size: 10_000,
  of: 'arenas',
  async measure(size) {
    const few = await playersAmong(10);
    const many = await playersAmong(size);
    const moves = timeInterleaved({ few: few.move, many: many.move });
    const digs = timeInterleaved({ few: few.dig, many: many.dig });
    const each = (milliseconds: number): number => (milliseconds * 1000) / ACTIONS;
    return {
      cost: { label: 'A move and a break', value: each(moves.many + digs.many), unit: 'µs' },
      figures: [
        { label: 'A move', value: each(moves.many), unit: 'µs' },
        { label: 'A move, over one among 10', value: moves.many / moves.few, unit: '×', atMost: 2 },
        { label: 'A break, and its repair', value: each(digs.many), unit: 'µs' },
        { label: 'A break, over one among 10', value: digs.many / digs.few, unit: '×', atMost: 2 },
      ],
    };
  },
} satisfies Benchmark;
