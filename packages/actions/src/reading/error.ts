import { ArenakitError } from '@arenakit/core';
import { prefixOf, type Path, type RuleProblem } from './site.js';

/** Returns the place of a path in the file that the data came from, such as `koth.yml:12`. */
export type Locate = (path: Path) => string;

export function formatProblem({ path, message }: RuleProblem, locate?: Locate): string {
  return `${locate ? `${locate(path)}: ` : prefixOf(path)}${message}`;
}

/**
 * Thrown when rules, a blueprint or a skill tree cannot be used. The message has one line for each
 * error.
 */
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
