import { createRandom } from '@arenakit/base';
import { definePlugin, type Minigame, type Plugin, type Storage } from '@arenakit/core';
import { MemoryStorage } from '@arenakit/storage';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect } from 'vitest';
import { temporaryFolder } from './temporary-folder.fixture.js';
import {
  createTestServer,
  readRecording,
  ReplayError,
  verifyReplay,
  type Recording,
  type TestPlayer,
  type TestServer,
  type TestServerOptions,
} from '@arenakit/testing';

declare module '@arenakit/core' {
  interface CustomEvents {
    'duel:said': { value: unknown };
  }
}

export const FLOOR = { x: 50, y: 64, z: 0 };

/** A game for two players that lasts two seconds. `rules` runs at the end of its setup. */
export function duel(rules: (mg: Minigame) => unknown = () => {}, config = {}): Plugin {
  return definePlugin({
    name: 'Duel',
    config: { minPlayers: 2, preparationTime: 0, playingTime: 2, allowBlockBreak: true, ...config },
    setup(mg) {
      mg.world('world').fill({ x: 46, y: 64, z: -4 }, { x: 54, y: 64, z: 4 }, 'stone');
      const spawn = { world: 'world', x: 50.5, y: 65, z: 0.5 };
      const pit = mg.defineArena('pit', spawn, { x: 46, y: 60, z: -4 }, { x: 54, y: 70, z: 4 });
      for (const x of [47.5, 48.5, 52.5]) pit.addSpawn({ ...spawn, x });
      rules(mg);
    },
  });
}

export interface RecordedServer {
  readonly server: TestServer;
  readonly folder: string;
  readonly ann: TestPlayer;
  readonly bob: TestPlayer;
  /** Makes both players join Duel. */
  begin(): Promise<void>;
  /** Stops the server, and returns its recordings in the order that they were played. */
  recordings(): Promise<Recording[]>;
}

export async function record(options: TestServerOptions): Promise<RecordedServer> {
  const folder = temporaryFolder();
  const server = await createTestServer({ seed: 7, record: { folder }, ...options });
  const ann = await server.connect('Ann');
  const bob = await server.connect('Bob');
  return {
    server,
    folder,
    ann,
    bob,
    async begin() {
      for (const player of [ann, bob]) await server.minigame('Duel').join(player, 'pit');
    },
    async recordings() {
      await server.stop();
      const all = await Promise.all(
        readdirSync(folder).map((name) => readRecording(join(folder, name))),
      );
      return all.sort((a, b) => a.start.clock.host - b.start.clock.host);
    },
  };
}

/** Records one round of a game. `act` runs after the first second. */
export async function recordOne(
  game: Plugin,
  act: (recorded: RecordedServer) => unknown = () => {},
): Promise<Recording> {
  const recorded = await record({ plugins: [game] });
  await recorded.begin();
  await recorded.server.advance({ seconds: 1 });
  await act(recorded);
  await recorded.server.advance({ seconds: 3 });
  const all = await recorded.recordings();
  expect(all).toHaveLength(1);
  return all[0]!;
}

export async function failureOf(recording: Recording, game: Plugin): Promise<ReplayError> {
  const error: unknown = await verifyReplay(recording, game).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(ReplayError);
  return error as ReplayError;
}

export const eventsNamed = ({ events }: Recording, name: string) =>
  events.filter(({ event }) => event === name);

/** During `run`, each read and write takes up to four ticks, and the ticks do not wait for them. */
export function slowDisk(): Storage & {
  failing: boolean;
  run(server: TestServer, ticks: number): Promise<void>;
} {
  const memory = new MemoryStorage();
  const random = createRandom('disk');
  let pending: { left: number; resume: () => void }[] = [];
  let slow = false;
  async function later<T>(work: () => Promise<T>): Promise<T> {
    if (slow) await new Promise<void>((resume) => pending.push({ left: random.int(0, 4), resume }));
    if (disk.failing) throw new Error('the disk is full');
    return work();
  }
  const disk: ReturnType<typeof slowDisk> = {
    failing: false,
    keys: (collection) => memory.keys(collection),
    locate: (collection, key) => memory.locate(collection, key),
    read: (...what) => later(() => memory.read(...what)),
    write: (...what) => later(() => memory.write(...what)),
    delete: (...what) => later(() => memory.delete(...what)),
    async run({ host }, ticks) {
      slow = true;
      for (let tick = 0; tick < ticks; tick++) {
        host.tick();
        await setImmediate();
        const due = pending.filter((write) => write.left-- === 0);
        pending = pending.filter((write) => !due.includes(write));
        for (const { resume } of due) resume();
        await setImmediate();
      }
      slow = false;
      for (const { resume } of pending.splice(0)) resume();
    },
  };
  return disk;
}
