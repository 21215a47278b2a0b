import { createHeadlessHost } from 'arenakit/headless';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { hostConformance } from './index.js';
import { TestPlayer } from './server/player.js';

async function openHarness() {
  const host = await createHeadlessHost();
  return {
    host,
    async connect(name, options) {
      const player = new TestPlayer(host, { name, ...options }, setImmediate);
      host.connect(player);
      return player;
    },
    async advance(ticks) {
      for (let tick = 0; tick < ticks; tick++) await setImmediate(host.tick());
    },
    close: () => host.close(),
  };
}

describe('the headless host', () => {
  for (const check of hostConformance) it(check.name, async () => check.run(await openHarness()));
});

it('fails a host that ignores a veto', async () => {
  const harness = await openHarness();
  const attach = harness.host.attach.bind(harness.host);
  harness.host.attach = (listener) => attach({ ...listener, mayBreak: () => true });
  const check = hostConformance.find(({ name }) => name.startsWith('asks before a break'));
  await expect(check.run(harness)).rejects.toThrow(/slime_block/);
});
