import type { LogEntry } from '@arenakit/core';
import { hostConformance, type HostHarness } from 'arenakit/testing';
import { describe, expect, it } from 'vitest';
import { chunkKey, OVERWORLD } from '@arenakit/test-support/script-api/state';
import { BedrockHost } from './host.js';
import { openGame } from './addon.fixture.js';

/** Adds the optional actions of the conformance suite to a client. */
function asActor(client, game) {
  const { screen } = client;
  function shown(part) {
    if (part === 'title') return screen.titles;
    if (part === 'level') return [String(client.person.level)];
    if (part === 'sound') return screen.sounds.map(({ id }) => id);
    // Bedrock shows sidebars and boss bars as lines of the action bar.
    return [screen.actionBar];
  }
  const explode = (position) => game.explode([position]);
  return Object.assign(client, { pushes: screen.impulses, shown, explode });
}

async function openHarness(log: LogEntry[]): Promise<HostHarness> {
  const game = openGame();
  for (const x of [-1, 0]) {
    for (const z of [-1, 0]) game.alwaysLoaded.add(chunkKey(OVERWORLD, { x, y: 0, z }));
  }
  await game.load();
  return {
    host: new BedrockHost({ ...game.api, namespace: 'test', log: (entry) => log.push(entry) }),
    connect: async (name, { locale, permissions }) =>
      asActor(await game.join(name, { locale, tags: permissions }), game),
    advance: (ticks) => game.tick(ticks),
    close: async () => undefined,
  };
}

describe('the Bedrock host', () => {
  for (const check of hostConformance) {
    it(check.name, async ({ skip }) => {
      const log: LogEntry[] = [];
      const harness = await openHarness(log);
      if (check.needs && !harness.host.capabilities.has(check.needs)) skip(`lacks ${check.needs}`);
      await check.run(harness);
      expect(log.filter(({ level }) => level === 'error')).toEqual([]);
      expect(log.filter(({ source }) => source === 'conformance')).toEqual([]);
    });
  }
});
