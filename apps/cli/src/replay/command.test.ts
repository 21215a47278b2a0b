import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { tempFolder } from '../../../../packages/testing/src/replay/scene.fixture.js';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

function arenakit(...args: string[]): Promise<{ code: unknown; stdout: string }> {
  return new Promise((resolve) => {
    execFile(process.execPath, ['--import', 'tsx', path('../main.ts'), ...args], (error, stdout) =>
      resolve({ code: error?.code ?? 0, stdout }),
    );
  });
}

it('replays what the demo recorded, and exits with 1 once a rule has changed', async () => {
  const folder = tempFolder();
  const [file, changed] = [join(folder, 'round.replay'), join(folder, 'changed.mts')];
  writeFileSync(
    changed,
    `import spleef from ${JSON.stringify(path('../../../spleef/src/index.ts'))};
    export default { ...spleef, config: { ...spleef.config, allowBlockBreak: false } };`,
  );
  await arenakit('demo', '--record', file);
  expect(await Promise.all([arenakit('replay', file), arenakit('replay', file, changed)])).toEqual([
    { code: 0, stdout: expect.stringContaining('replays as recorded') },
    { code: 1, stdout: expect.stringMatching(/recorded: tick \d+ block:break /) },
  ]);
});
