import { setTimeout } from 'node:timers/promises';
import { createEngine } from 'arenakit';
import { entities } from 'arenakit/entities';
import { createHeadlessHost } from 'arenakit/headless';
import { listen } from 'arenakit/java';
import { MemoryStorage } from 'arenakit/storage';
import type { Benchmark } from '../benchmark.js';
import { expectCount, timeInterleaved } from '../instruments.js';
import { LightClient } from './trial/client.js';

const VIEW_DISTANCE = 6;
/** A client has one more ring of chunks than its view distance. */
const CHUNKS_IN_REACH = VIEW_DISTANCE + 1;
const SPACING = 8;
const TICKS = 5000;
const LONGEST_LOGIN_TICKS = 2000;

/** Starts a server whose one client stands in a grid of named NPCs, each with a text above it. */
async function openLobby(count: number) {
  const host = await createHeadlessHost({
    log: ({ level, message }) => level === 'error' && console.error(message),
  });
  const engine = await createEngine({ host, storage: new MemoryStorage() });
  const mg = await engine.registerPlugin({ name: 'Lobby', setup: () => undefined });
  const { spawn, showText } = mg.use(entities);
  const side = Math.ceil(Math.sqrt(count / 2));
  let near = 0;
  for (let i = 0; i < count / 2; i++) {
    const x = SPACING * ((i % side) - (side >> 1));
    const z = SPACING * (Math.floor(i / side) - (side >> 1));
    spawn(mg, 'villager', { world: 'world', x, y: 65, z }, { name: (locale) => locale });
    showText(mg, { world: 'world', x, y: 68, z }, (_, viewer) => viewer.name);
    if (Math.max(Math.abs(x >> 4), Math.abs(z >> 4)) <= CHUNKS_IN_REACH) near += 2;
  }

  const server = await listen(host, { port: 0, viewDistance: VIEW_DISTANCE });
  const client = new LightClient(server.port, 'Visitor', VIEW_DISTANCE);
  const isLoaded = (): boolean => client.spawned && client.seen.size >= near;
  // The extra ticks let the last chunks arrive, with any entity that should not be sent.
  for (let extra = 0; extra < 50 && host.ticks < LONGEST_LOGIN_TICKS; extra += Number(isLoaded())) {
    host.tick();
    await setTimeout(5);
  }
  expectCount('players', host.players.length, 1);
  function idle(): void {
    for (let i = 0; i < TICKS; i++) host.tick();
  }
  return { near, sent: client.seen.size, idle, close: () => server.close() };
}

export default {
  title: 'Java host, a client among still NPCs and floating texts',
  size: 10_000,
  of: 'NPCs and texts',
  async measure(size) {
    const empty = await openLobby(0);
    const full = await openLobby(size);
    const times = timeInterleaved({ empty: empty.idle, full: full.idle });
    await Promise.all([empty.close(), full.close()]);
    expectCount('entities sent', full.sent, full.near);
    return {
      cost: { label: 'A tick', value: (1000 * times.full) / TICKS, unit: 'µs' },
      figures: [
        {
          label: 'Over a tick with none',
          value: times.full / times.empty,
          unit: '×',
          atMost: 1.25,
        },
        { label: 'Sent to the client', value: full.sent, unit: 'entities', atMost: full.near },
      ],
    };
  },
} satisfies Benchmark;
