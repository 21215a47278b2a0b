import { ArenakitError } from '@arenakit/core';

/** A problem in a file. A file with an error is not used, but a file with only warnings is. */
export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly file: string;
  /** The line number, counted from 1. It is absent if the problem is about the whole file. */
  readonly line?: number | undefined;
  readonly message: string;
}

const MOST_PROBLEMS = 100;

/** Formats a problem as `file:line: message`, on one line and without control characters. */
export function formatProblem({ file, line, message }: Problem): string {
  return `${file}${line === undefined ? '' : `:${line}`}: ${message}`.replace(/\p{Cc}/gu, '\ufffd');
}

/** Formats a problem as the command prints it: `file:line: warning: message`. */
export function formatWithSeverity(problem: Problem): string {
  return formatProblem({ ...problem, message: `${problem.severity}: ${problem.message}` });
}

/** The options of the functions that load a file. */
export interface LoadOptions {
  /** Receives each warning. By default, warnings are printed to the console. */
  readonly onWarning?: (problem: Problem) => void;
}

export const printWarning = (problem: Problem): void => console.warn(formatProblem(problem));

/** Thrown when a file cannot be used. The message has one line for each error. */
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

/** Collects the problems of one file, so that all of them can be shown at once. */
export class FileReport {
  readonly file: string;
  readonly #found = { error: new Map<string, Problem>(), warning: new Map<string, Problem>() };
  readonly #errorLines = new Set<number | undefined>();

  constructor(file: string) {
    this.file = file;
  }

  get failed(): boolean {
    return this.#found.error.size > 0;
  }

  /** The problems, sorted by line. */
  get problems(): Problem[] {
    const all = [...this.#found.error.values(), ...this.#found.warning.values()];
    return all.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }

  /** This also knows the errors that are too many to be shown. */
  hasErrorOn(line: number): boolean {
    return this.#errorLines.has(line);
  }

  /** Adds an error. Returns undefined, so that a reader can return the call in place of a value. */
  error(line: number | undefined, message: string): undefined {
    this.#errorLines.add(line);
    this.#add({ severity: 'error', file: this.file, line, message });
    return undefined;
  }

  warn(line: number | undefined, message: string): void {
    this.#add({ severity: 'warning', file: this.file, line, message });
  }

  /** Call this if the work can go on without the file. `consequence` is added to each message. */
  turnErrorsIntoWarnings(consequence: string): void {
    for (const { line, message } of this.#found.error.values()) {
      this.warn(line, `${message} ${consequence}`);
    }
    this.#found.error.clear();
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
