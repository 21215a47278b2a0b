import { messageOf, show } from '@arenakit/base';
import type { Cancel } from '@arenakit/core';
import { formatProblem } from '../reading/error.js';
import { prefixOf, Site, type Fault, type Origin } from '../reading/site.js';
import type { Rulebook } from './rulebook.js';
import { Run } from './run.js';

/** So long that a provider which loads a little later, or is being reloaded, causes no message. */
const PATIENCE_SECONDS = 1;

/** A rule, a condition or a sequence, which is enabled while all that it names is on offer. */
export class Binding<D> {
  /** Undefined while it is disabled. */
  current: { readonly data: D; readonly run: Run } | undefined;
  /** Why it is disabled. */
  faults: readonly Fault[] = [];
  /** The short names that matter to it. */
  wanted: ReadonlySet<string> = new Set();
  readonly title: string;
  readonly #book: Rulebook;
  readonly #origin: Origin;
  readonly #begin: ((data: D, run: Run) => void) | undefined;
  #said = '';
  #cancelNotice: Cancel | undefined;

  constructor(book: Rulebook, origin: Origin, name?: string, begin?: (data: D, run: Run) => void) {
    const place = book.locate?.(origin.path) ?? prefixOf(origin.path).slice(0, -2);
    const noun = origin.subject ? 'entry' : 'rule';
    this.title = `The ${noun}${name === undefined ? '' : ` ${show(name)}`}${place && ` at ${place}`}`;
    this.#book = book;
    this.#origin = origin;
    this.#begin = begin;
  }

  /** Reads it again, against what is on offer now. */
  refresh(): void {
    const { path } = this.#origin;
    const pass = { file: this.#book.file, faults: [] as Fault[], wanted: new Set<string>() };
    const data = this.#origin.reread(new Site(pass, path, undefined)) as D;
    this.current?.run.scope.close();
    this.current = undefined;
    this.wanted = pass.wanted;
    this.faults = pass.faults.filter(({ severity }) => severity !== 'warning');
    if (this.faults.length === 0) {
      const run = new Run(this.#book, this.title);
      try {
        this.#begin?.(data, run);
        this.current = { data, run };
      } catch (error) {
        run.scope.close();
        this.faults = [{ severity: 'error', path, message: messageOf(error) }];
      }
    }
    this.#cancelNotice?.();
    if (this.current || this.#isWrong) this.#announce();
    else this.#cancelNotice = this.#book.scope.delay(PATIENCE_SECONDS, () => this.#announce());
  }

  get #isWrong(): boolean {
    return this.faults.some(({ severity }) => severity === 'error');
  }

  get reasons(): string[] {
    return this.faults.map((fault) => formatProblem(fault, this.#book.locate));
  }

  #announce(): void {
    const { log } = this.#book.mg;
    const why = this.reasons.join(' ');
    if (why === this.#said) return;
    this.#said = why;
    if (this.current) log.info(`${this.title} is enabled again.`);
    else log[this.#isWrong ? 'error' : 'warn'](`${this.title} is disabled. ${why}`);
  }
}
