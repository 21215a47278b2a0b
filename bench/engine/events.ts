import { Stage } from 'arenakit';
import { EventEmitter } from 'eventemitter3';
import type { Benchmark } from '../benchmark.js';
import { expectCount, timeInterleaved } from '../instruments.js';
import { gridRound, startServer } from '../server.js';

interface Ping {
  readonly serial: number;
}

declare module 'arenakit' {
  interface CustomEvents {
    'bench:ping': Ping;
  }
}

export default {
  title: "An event, from a round to its stage's listener",
  size: 1_000_000,
  of: 'events',
  async measure(size) {
    const lastPing: Record<'ours' | 'bare', Ping> = { ours: { serial: 0 }, bare: { serial: 0 } };
    const server = await startServer();
    server.mg.during(Stage.PLAYING, (_, stage) => {
      stage.on('bench:ping', (ping) => void (lastPing.ours = ping));
      // As in a real game, the stage listens to another event too. A round with only one listener
      // would take a faster path.
      stage.on('round:tick', () => undefined);
    });
    const round = gridRound(server.mg, 0);
    round.start();
    for (let tick = 0; tick < 2000; tick++) await server.tick();
    const emitter = new EventEmitter<{ 'bench:ping': [Ping] }>();
    emitter.on('bench:ping', (ping) => void (lastPing.bare = ping));

    const { ours, bare } = timeInterleaved({
      ours() {
        for (let serial = 1; serial <= size; serial++) round.emit('bench:ping', { serial });
      },
      bare() {
        for (let serial = 1; serial <= size; serial++) {
          try {
            emitter.emit('bench:ping', { serial });
          } catch (error) {
            console.error(error);
          }
        }
      },
    });
    for (const { serial } of Object.values(lastPing)) expectCount('events', serial, size);
    return {
      cost: { label: 'All of them', value: ours, unit: 'ms' },
      figures: [
        { label: 'One', value: (ours * 1e6) / size, unit: 'ns' },
        { label: 'A bare emit', value: (bare * 1e6) / size, unit: 'ns' },
        { label: 'Over a bare emit', value: ours / bare, unit: '×', atMost: 5 },
      ],
    };
  },
} satisfies Benchmark;
