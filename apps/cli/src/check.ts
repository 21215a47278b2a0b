import { checkPath, type CheckResult, type FileKind } from '@arenakit/files';
import { formatProblem, formatWithSeverity } from '@arenakit/files/internal';
import { loadModule } from './games.js';

export interface CheckOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly fix?: boolean;
  readonly as?: FileKind;
  readonly plugin?: string;
}

function print({ path, kind, ok, problems, fixed = [] }: CheckResult): void {
  for (const file of fixed)
    console.log(formatProblem({ severity: 'warning', file, message: 'fixed' }));
  for (const problem of problems) console.error(formatWithSeverity(problem));
  if (!ok) return;
  const warnings = problems.length === 1 ? '1 warning' : `${problems.length} warnings`;
  const message = `ok (${kind}${problems.length > 0 ? `, ${warnings}` : ''})`;
  console.log(formatProblem({ severity: 'warning', file: path, message }));
}

/** Runs `arenakit check`. Returns true if every file passed. */
export async function runCheck(paths: readonly string[], options: CheckOptions): Promise<boolean> {
  const game = options.plugin === undefined ? undefined : await loadModule(options.plugin);
  const results: CheckResult[] = [];
  for (const path of paths) {
    results.push(
      ...(await checkPath(path, { kind: options.as, plugin: game?.default, fix: options.fix })),
    );
  }
  if (options.json) console.log(JSON.stringify(results, null, 2));
  else results.forEach(print);
  return results.every(({ ok, problems }) => ok && !(options.strict && problems.length > 0));
}
