import { messageOf, show } from '@arenakit/base';
import type { Cancel } from '@arenakit/core';
import { formatProblem, type Locate } from '../reading/error.js';
import {
  prefixOf,
  Site,
  type FileContext,
  type ReadProblem,
  type RuleSource,
} from '../reading/site.js';
import { ActiveRule } from './active-rule.js';
import type { RuleEnvironment } from './environment.js';

/** A `RuleEnvironment`, and the things that are needed to read a rule again and report on it. */
export interface BindingContext extends RuleEnvironment {
  readonly file: FileContext;
  readonly locate: Locate | undefined;
}

/** A plugin that loads a little later, or is being reloaded, causes no warning within this time. */
const WARNING_DELAY_SECONDS = 1;

/**
 * Connects a rule, a condition or a sequence to the offers that it names. It is enabled while all
 * of those offers exist.
 */
export class RuleBinding<D> {
  /** Undefined while the rule is disabled. */
  current: { readonly data: D; readonly activeRule: ActiveRule } | undefined;
  /** The reasons why the rule is disabled. */
  problems: readonly ReadProblem[] = [];
  /** The short names that the rule uses. */
  usedNames: ReadonlySet<string> = new Set();
  readonly title: string;
  readonly #context: BindingContext;
  readonly #source: RuleSource;
  readonly #start: ((data: D, activeRule: ActiveRule) => void) | undefined;
  #loggedReasons = '';
  #cancelWarning: Cancel | undefined;

  constructor(
    context: BindingContext,
    source: RuleSource,
    name?: string,
    start?: (data: D, activeRule: ActiveRule) => void,
  ) {
    const place = context.locate?.(source.path) ?? prefixOf(source.path).slice(0, -2);
    const noun = source.subject ? 'entry' : 'rule';
    this.title = `The ${noun}${name === undefined ? '' : ` ${show(name)}`}${place && ` at ${place}`}`;
    this.#context = context;
    this.#source = source;
    this.#start = start;
  }

  /** Reads the rule again with the current offers, and then restarts or disables it. */
  refresh(): void {
    const { path } = this.#source;
    const readPass = {
      file: this.#context.file,
      problems: [] as ReadProblem[],
      usedNames: new Set<string>(),
    };
    const data = this.#source.reread(new Site(readPass, path, undefined)) as D;
    this.current?.activeRule.scope.close();
    this.current = undefined;
    this.usedNames = readPass.usedNames;
    this.problems = readPass.problems.filter(({ severity }) => severity !== 'warning');
    if (this.problems.length === 0) {
      const activeRule = new ActiveRule(this.#context, this.title);
      try {
        this.#start?.(data, activeRule);
        this.current = { data, activeRule };
      } catch (error) {
        activeRule.scope.close();
        this.problems = [{ severity: 'error', path, message: messageOf(error) }];
      }
    }
    this.#cancelWarning?.();
    if (this.current || this.#hasError) this.#logStatus();
    else
      this.#cancelWarning = this.#context.scope.delay(WARNING_DELAY_SECONDS, () =>
        this.#logStatus(),
      );
  }

  get #hasError(): boolean {
    return this.problems.some(({ severity }) => severity === 'error');
  }

  get reasons(): string[] {
    return this.problems.map((problem) => formatProblem(problem, this.#context.locate));
  }

  #logStatus(): void {
    const { log } = this.#context.mg;
    const why = this.reasons.join(' ');
    if (why === this.#loggedReasons) return;
    this.#loggedReasons = why;
    if (this.current) log.info(`${this.title} is enabled again.`);
    else log[this.#hasError ? 'error' : 'warn'](`${this.title} is disabled. ${why}`);
  }
}
