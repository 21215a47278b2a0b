import { Stage } from 'arenakit';
import { Client } from 'arenakit/headless';
import spleef from 'arenakit/spleef';
import type { Benchmark } from '../benchmark.js';
import { bytesInUse, cpuMilliseconds, expectCount } from '../instruments.js';
import { startServer } from '../server.js';

/** This is less than the smallest object, so the target is missed if each round leaks anything. */
const MAX_GROWTH_BYTES = 16;

export default {
  title: 'Rounds of Spleef, one after another',
  size: 10_000,
  of: 'rounds',
  async measure(size) {
    const server = await startServer({
      ...spleef,
      config: { ...spleef.config, preparationTime: 1 },
    });
    const { mg, host } = server;
    const [arena = ''] = mg.arenas;
    const counts = { won: 0, broken: 0 };
    mg.on('round:ended', ({ winners }) => (counts.won += winners.length));
    mg.on('block:broken', () => counts.broken++);

    /**
     * Two players connect and join, one digs and falls, and both leave. Every second round is in a
     * copy.
     */
    async function play(serial: number): Promise<void> {
      const round =
        serial % 2 ? mg.createCopy(arena) : (mg.getRound(arena) ?? mg.createRound(arena));
      const loser = server.connect('Ann');
      const winner = server.connect('Bob', 'de');
      await round.addPlayers([loser, winner]);
      while (round.phase !== Stage.PLAYING) await server.tick();
      const client = new Client(loser);
      client.breakBlock({ ...loser.location, y: loser.location.y - 1 });
      client.move({ ...loser.location, y: -60 });
      while (!round.destroyed && round.stage !== Stage.WAITING) await server.tick();
      host.disconnect(loser);
      host.disconnect(winner);
      await server.tick();
    }

    const warmUp = size / 2;
    const start = cpuMilliseconds();
    for (let serial = 0; serial < warmUp; serial++) await play(serial);
    const warm = bytesInUse();
    for (let serial = warmUp; serial < size; serial++) await play(serial);
    const end = bytesInUse();
    const cpu = cpuMilliseconds() - start;
    expectCount('wins', counts.won, size);
    expectCount('broken blocks', counts.broken, size);
    return {
      cost: { label: 'CPU', value: cpu / 1000, unit: 's' },
      figures: [
        { label: 'The heap halfway', value: warm / 1e6, unit: 'MB' },
        { label: 'The heap at the end', value: end / 1e6, unit: 'MB' },
        {
          label: 'Growth a round',
          value: (end - warm) / (size - warmUp),
          unit: 'B',
          atMost: MAX_GROWTH_BYTES,
        },
      ],
    };
  },
} satisfies Benchmark;
