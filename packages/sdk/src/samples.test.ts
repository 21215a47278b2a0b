import { execFile } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { arenakit, installSdkIn } from '../../../apps/cli/src/command.fixture.js';
import { blocksIn } from '../../../scripts/docs/pages.js';
import { root } from '../../../scripts/workspaces.js';

/** Makes the project of a reader who has copied the README's files and installed the built SDK. */
function readersProject() {
  const folder = installSdkIn(temporaryFolder());
  symlinkSync(join(root, 'node_modules/vitest'), join(folder, 'node_modules/vitest'), 'junction');
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  for (const { file, code } of blocksIn(join(root, 'README.md'))) {
    if (file) writeFileSync(join(folder, file), code);
  }
  return folder;
}

it("has bots play the README's game until one of them wins", async () => {
  const { code, stdout, stderr } = await arenakit(['demo', join(readersProject(), 'spleef.ts')]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/Play begins.* fell!.*Winner: \w+\..*restored: ([1-9]\d*) of \1 blocks/s);
  const timeOf = (line) => new RegExp(`(\\S+) .*${line}`).exec(stdout)[1];
  expect(timeOf('is out')).not.toBe(timeOf('Play begins'));
});

it("passes the README's test under vitest", async () => {
  const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json'];
  // A loaded machine may need more than vitest's usual five seconds.
  const args = [...vitest, '--testTimeout=50000'];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: readersProject() });
  expect(JSON.parse(stdout)).toMatchObject({ success: true, numPassedTests: 1, numTotalTests: 1 });
});
