import { ArenakitError } from '@arenakit/core';
import { prefixOf, type Path, type RuleProblem } from './site.js';

/** Says where a path is in the file that the data came from, as in `koth.yml:12`. */
export type Locate = (path: Path) => string;

export function formatProblem({ path, message }: RuleProblem, locate?: Locate): string {
  return `${locate ? `${locate(path)}: ` : prefixOf(path)}${message}`;
}

/** Rules, a blueprint or a skill tree that cannot be used. Its message has a line for each error. */
export class InvalidRulesError extends ArenakitError {
  override readonly name = 'InvalidRulesError';
  readonly code = 'INVALID_RULES';
  readonly problems: readonly RuleProblem[];

  /** @internal */
  constructor(problems: readonly RuleProblem[], locate?: Locate) {
    super(problems.map((problem) => formatProblem(problem, locate)).join('\n'));
    this.problems = problems;
  }
}
