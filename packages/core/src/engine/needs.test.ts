import { definePlugin } from 'arenakit';
import { createTestServer } from 'arenakit/testing';
import { expect, it, vi } from 'vitest';

it('refuses a plugin that needs a capability which the host lacks, also at a reload', async () => {
  const able = definePlugin({ name: 'Tag', needs: ['chat'], setup() {} });
  const unable = { name: 'Tag', needs: ['chat', 'weather'], setup: vi.fn() };
  const { engine } = await createTestServer();
  const refusal = /^Tag cannot run on the \w+ host, which lacks "weather"\.$/;
  await expect(engine.registerPlugin(unable)).rejects.toThrow(refusal);
  const mg = await engine.registerPlugin(able);
  await expect(engine.reloadPlugin('Tag', unable)).rejects.toThrow(refusal);
  expect([engine.minigames[0] === mg, unable.setup.mock.calls]).toEqual([true, []]);
});
