import { data } from '@arenakit/data';
import { createTestServer } from '@arenakit/testing';
import * as z from 'zod/mini';

export const schema = z.object({ total: z._default(z.int(), 0) });

/** Starts a server whose plugin keeps counts in this storage. */
export async function counter(sharedStorage, options = {}) {
  const server = await createTestServer({ sharedStorage, log: () => {} });
  const mg = await server.engine.registerPlugin({ name: 'Counter', setup: () => {} });
  const counts = mg.use(data).collection('counts', { schema, ...options });
  await counts.ready;
  return { server, mg, counts, add: (key) => counts.update(key, (count) => count.total++) };
}
