import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { samplesIn } from '../../../scripts/docs/samples.js';
import { root } from '../../../scripts/workspaces.js';

it("runs the README's game and its test", async () => {
  const [game, test] = samplesIn('README.md').map(({ code }) => code);
  // Inside the project, where imports resolve.
  mkdirSync(join(root, '.samples'), { recursive: true });
  const folder = mkdtempSync(join(root, '.samples', 'run-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'spleef.ts'), game);
  writeFileSync(join(folder, 'test.ts'), `${test}\nexport { server, round };`);

  const { server, round } = await import(join(folder, 'test.ts'));
  const [first, second] = round.players.map(({ body }) => body);
  await first.moveTo({ x: 0, y: 0, z: 0 });
  await server.advance({ seconds: 1 });
  expect([first.messages, second.messages]).toEqual([['P1 fell!'], ['P1 ist gefallen!']]);
  expect(round.stage).toBe('waiting');
});
