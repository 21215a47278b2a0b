import { loadPlugin } from 'arenakit/files';
import { createTestServer } from 'arenakit/testing';
import { writeFileSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { fileWith } from '@arenakit/test-support/folder';

it('reads a blueprint again at a reload, and keeps the old one if the edit is broken', async () => {
  const file = fileWith('sumo.yml', 'name: Sumo\nconfig: { maxPlayers: 2 }\nlives: 1');
  const server = await createTestServer({ plugins: [await loadPlugin(file)], log() {} });
  onTestFinished(() => server.stop());
  const admin = await server.connect('Admin', { permissions: ['sumo.reload'] });
  async function reloadAs(text: string, answer: RegExp) {
    writeFileSync(file, text);
    await admin.command('/sumo reload');
    await vi.waitFor(() => expect(admin.messages.at(-1)).toMatch(answer), 30_000);
    return server.minigame('Sumo').config.get('maxPlayers');
  }
  expect(await reloadAs('name: Sumo\nconfig: { maxPlayers: 6 }', /Sumo.*reloaded/i)).toBe(6);
  expect(await reloadAs('name: Sumo\nlives: few', /sumo\.yml:2/)).toBe(6);
});
