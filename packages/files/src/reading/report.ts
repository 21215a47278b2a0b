import { ArenakitError } from '@arenakit/core';

/** Something wrong with a file. With an error it is not used; with a warning it is. */
export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly file: string;
  /** From 1. Absent if it concerns the whole file. */
  readonly line?: number | undefined;
  readonly message: string;
}

const MOST_PROBLEMS = 100;

/** `file:line: message`, on one line and without control characters. */
export function formatProblem({ file, line, message }: Problem): string {
  return `${file}${line === undefined ? '' : `:${line}`}: ${message}`.replace(/\p{Cc}/gu, '\ufffd');
}

/** `file:line: warning: message`, as the command prints it. */
export function formatWithSeverity(problem: Problem): string {
  return formatProblem({ ...problem, message: `${problem.severity}: ${problem.message}` });
}

/** For the functions that load a file. */
export interface LoadOptions {
  /** The default prints each. */
  readonly onWarning?: (problem: Problem) => void;
}

export const printWarning = (problem: Problem): void => console.warn(formatProblem(problem));

/** A file that cannot be used. Its message has a line for each error. */
export class InvalidFileError extends ArenakitError {
  override readonly name = 'InvalidFileError';
  readonly code = 'INVALID_FILE';
  readonly problems: readonly Problem[];

  /** @internal */
  constructor(problems: readonly Problem[]) {
    super(problems.map(formatProblem).join('\n'));
    this.problems = problems;
  }
}

/** Collects the problems of one file, so that all are told at once. */
export class FileReport {
  readonly file: string;
  readonly #found = { error: new Map<string, Problem>(), warning: new Map<string, Problem>() };

  constructor(file: string) {
    this.file = file;
  }

  get failed(): boolean {
    return this.#found.error.size > 0;
  }

  /** In the order of their lines. */
  get problems(): Problem[] {
    const all = [...this.#found.error.values(), ...this.#found.warning.values()];
    return all.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }

  /** Gives undefined, so that a reader can return it in place of a value. */
  error(line: number | undefined, message: string): undefined {
    this.#add({ severity: 'error', file: this.file, line, message });
    return undefined;
  }

  warn(line: number | undefined, message: string): void {
    this.#add({ severity: 'warning', file: this.file, line, message });
  }

  #add(problem: Problem): void {
    const found = this.#found[problem.severity];
    if (found.size < MOST_PROBLEMS) found.set(`${problem.line} ${problem.message}`, problem);
    else found.set('', { ...problem, message: `There are more ${problem.severity}s than these.` });
  }
}

/** Collects the problems of any number of files. */
export class ProblemReport {
  readonly #files = new Map<string, FileReport>();

  on(file: string): FileReport {
    const report = this.#files.get(file) ?? new FileReport(file);
    this.#files.set(file, report);
    return report;
  }

  get problems(): Problem[] {
    return [...this.#files.values()].flatMap((file) => file.problems);
  }

  get errors(): Problem[] {
    return this.problems.filter(({ severity }) => severity === 'error');
  }

  get warnings(): Problem[] {
    return this.problems.filter(({ severity }) => severity === 'warning');
  }

  throwIfFailed(): void {
    if (this.errors.length > 0) throw new InvalidFileError(this.errors);
  }
}
