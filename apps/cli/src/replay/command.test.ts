import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { arenakit, installSdkIn } from '../command.fixture.js';

it('replays what the demo recorded, and exits with 1 once a rule has changed', async () => {
  const folder = installSdkIn(temporaryFolder());
  const file = join(folder, 'round.replay');
  const changed = join(folder, 'changed.mts');
  writeFileSync(
    changed,
    `import spleef from 'arenakit/spleef';
    export default { ...spleef, config: { ...spleef.config, allowBlockBreak: false } };`,
  );
  await arenakit(['demo', '--record', file]);
  const replays = [arenakit(['replay', file]), arenakit(['replay', file, changed])];
  expect(await Promise.all(replays)).toEqual([
    { code: 0, stderr: '', stdout: expect.stringContaining('replays as recorded') },
    { code: 1, stderr: '', stdout: expect.stringMatching(/recorded: tick \d+ block:break /) },
  ]);
});
