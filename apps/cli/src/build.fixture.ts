import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { TestProject } from 'vitest/node';

function build(): void {
  const script = fileURLToPath(new URL('../../../scripts/build.js', import.meta.url));
  execFileSync(process.execPath, [script], { stdio: 'pipe' });
}

/** vitest calls this before the tests that start the built command, so they never run old code. */
export default function setup(project: TestProject): void {
  build();
  project.onTestsRerun(build);
}
