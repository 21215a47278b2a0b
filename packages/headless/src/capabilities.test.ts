import { createEngine } from 'arenakit';
import { createHeadlessHost } from 'arenakit/headless';
import { MemoryStorage } from 'arenakit/storage';
import { createTestServer } from 'arenakit/testing';
import { expect, it } from 'vitest';

const plugin = {
  name: 'Game',
  config: {
    allowBlockBurn: true,
    allowPistons: false,
    allowBlockBreak: true,
    allowExplosions: true,
    allowBlockIgnite: true,
    allowBlockFlow: true,
    allowBlockPhysics: false,
  },
  setup: (mg) => mg.config.set({ allowBlockBurn: false }),
};

it('warns once about each key for a change that nothing causes', async () => {
  const log = [];
  const host = await createHeadlessHost({ log: (entry) => log.push(entry) });
  const engine = await createEngine({ host, storage: new MemoryStorage(), plugins: [plugin] });
  expect(log.filter(({ level }) => level === 'warn').map(({ message }) => message)).toEqual([
    'The setting allowBlockBurn has no effect, because the headless host lacks "change:burn".',
    'The setting allowPistons has no effect, because the headless host lacks "change:piston".',
  ]);
  await engine.stop();
});

it('does not warn on the test server, where a test can cause those changes', async () => {
  const server = await createTestServer({ plugins: [plugin] });
  expect(server.logs).toEqual([]);
});
