import { data } from 'arenakit/data';
import { MemoryStorage } from 'arenakit/storage';
import { createTestServer } from 'arenakit/testing';
import * as z from 'zod/mini';

export const schema = z.object({ wins: z._default(z.int().check(z.gte(0)), 0) });
export const STATS = 'shared/game/stats';
export const win = (draft) => draft.wins++;

/**
 * A backend with only the five required methods. It records how it is used, and can be made to
 * fail.
 */
export class BasicBackend {
  readonly inner: MemoryStorage;
  written: string[] = [];
  reads: string[] = [];
  /**
   * `down` fails every call, and `full` fails writes. `lie` makes a write and then reports a
   * failure.
   */
  fault: 'down' | 'full' | 'lie' | undefined;
  /** Each read awaits this function before it returns. */
  afterRead = async () => {};

  constructor(inner = new MemoryStorage()) {
    this.inner = inner;
  }

  async keys(collection) {
    this.failIf('down');
    return this.inner.keys(collection);
  }

  async read(collection, key) {
    this.failIf('down');
    this.reads.push(key);
    const document = await this.inner.read(collection, key);
    await this.afterRead();
    return document;
  }

  write(collection, key, document) {
    return this.change([key], () => this.inner.write(collection, key, document));
  }

  delete(collection, key) {
    return this.change([key], () => this.inner.delete(collection, key));
  }

  locate(collection, key) {
    return this.inner.locate(collection, key);
  }

  async change(keys, make) {
    this.failIf('down', 'full');
    await make();
    this.written.push(...keys);
    this.failIf('lie');
  }

  failIf(...faults) {
    if (faults.includes(this.fault)) throw new Error(`the backend is ${this.fault}`);
  }
}

/** One server's connection to a backend that others use too. */
export class SharedBackend extends BasicBackend {
  batches: number[] = [];

  async changes(collection, since) {
    this.failIf('down');
    return this.inner.changes(collection, since);
  }

  transaction(collection, keys, decide) {
    this.batches.push(keys.length);
    const attempt = this.inner.transaction(collection, keys, decide);
    return () => this.change(keys, attempt);
  }
}

/** Starts a server whose plugin has the collection `stats`. `load` loads or reloads that plugin. */
export async function scene(options = {}, backend = new BasicBackend(), features = undefined) {
  const server = await createTestServer({ sharedStorage: backend, features, log: () => {} });
  async function load(others = options) {
    if (server.engine.minigames.length > 0) await server.engine.unregisterPlugin('Game');
    const mg = await server.engine.registerPlugin({ name: 'Game', setup() {} });
    const stats = mg.use(data).collection('stats', { schema, ...others });
    await server.advance({ ticks: 0 });
    return { mg, stats };
  }
  const stored = async (key) => (await backend.inner.read(STATS, key))?.data;
  const logged = () => server.logs.map(({ message }) => message);
  return { server, backend, load, stored, logged, ...(await load()) };
}

export async function backendWith(entries, Backend = BasicBackend) {
  const backend = new Backend();
  for (const [key, wins] of Object.entries(entries)) {
    await backend.inner.write(STATS, key, { version: 1, data: { wins } });
  }
  return backend;
}
