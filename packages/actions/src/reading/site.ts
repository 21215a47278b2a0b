import { didYouMean, show } from '@arenakit/base';
import type { Host, Json } from '@arenakit/core';
import type { OfferIndex } from '../offers/offer-index.js';
import type { SymbolTable } from '../offers/references.js';
import type { DeclaredNames } from './declared-names.js';
import { normalizeName } from './scalars.js';

export type Path = RuleProblem['path'];

/** A problem in a rule. */
export interface RuleProblem {
  /** The keys and indexes that lead from the top of the data to the problem. */
  readonly path: readonly (string | number)[];
  readonly message: string;
}

export interface ReadProblem extends RuleProblem {
  /** `absent` means that no plugin offers a name at the moment. A plugin may offer it later. */
  readonly severity: 'error' | 'warning' | 'absent';
}

/** The information that stays the same while one file is read. */
export interface FileContext {
  readonly offerIndex: OfferIndex;
  /** True for the rules of one game, and false for standalone rules. */
  readonly inGame: boolean;
  /** The host that checks whether an item exists. */
  readonly host?: Pick<Host, 'checkItem'> | undefined;
  /** Reports a problem if Minecraft has no such name. The name includes its namespace. */
  readonly checkName?:
    ((sort: 'block' | 'effect' | 'sound', name: string, site: Site) => void) | undefined;
  readonly names: DeclaredNames;
  /** The source of each rule, filter list and action list, so that it can be read again. */
  readonly sources: WeakMap<object, RuleSource>;
}

/** Describes the subject of filters and actions that are not part of a rule. */
export interface SubjectType {
  /** The type of `self`. */
  readonly entity: string;
  /** The names of the texts and numbers that their messages can show. */
  readonly values?: readonly string[];
}

/** Remembers where and how a rule was written. */
export interface RuleSource {
  readonly path: Path;
  readonly subject: SubjectType | undefined;
  reread(site: Site): unknown;
}

/** Collects the results of reading some data once. */
export interface ReadPass {
  readonly file: FileContext;
  readonly problems: ReadProblem[];
  /** The short names that were looked up, whether they were found or not. */
  readonly usedNames: Set<string>;
}

/** Returns the start of an error message, such as `rules.2.do: `. It is empty for an empty path. */
export const prefixOf = (path: readonly PropertyKey[]): string =>
  path.length > 0 ? `${path.map(String).join('.').slice(0, 200)}: ` : '';

/**
 * A place in the rules that are being read. A check calls `error` or `warn` to report a problem at
 * that place.
 *
 * @example
 * ```ts
 * import { param } from 'arenakit/actions';
 *
 * const evenNumber = param.integer().refine((value, site) => {
 *   if (value % 2 !== 0) site.error('This must be an even number.');
 * });
 * ```
 */
export class Site {
  /** @internal */
  readonly readPass: ReadPass;
  /** @internal */
  readonly path: Path;
  /** @internal The references that can be used here. Undefined if the trigger is unknown. */
  readonly symbols: SymbolTable | undefined;

  /** @internal */
  constructor(readPass: ReadPass, path: Path, symbols: SymbolTable | undefined) {
    this.readPass = readPass;
    this.path = path;
    this.symbols = symbols;
  }

  /** @internal */
  get file(): FileContext {
    return this.readPass.file;
  }

  /** @internal Whether an error has been reported at this place, or inside it. */
  get hasErrors(): boolean {
    return this.readPass.problems.some(
      ({ severity, path }) =>
        severity === 'error' && this.path.every((key, index) => key === path[index]),
    );
  }

  /** Returns a place inside this one. */
  at(...keys: readonly (string | number)[]): Site {
    return new Site(this.readPass, [...this.path, ...keys], this.symbols);
  }

  /** @internal */
  withSymbols(symbols: SymbolTable | undefined): Site {
    return new Site(this.readPass, this.path, symbols);
  }

  /** Reports an error, so the rule is refused. Returns undefined, which a check can return too. */
  error(message: string): undefined {
    return this.#report('error', message);
  }

  /** Reports a warning. The rule is still used. */
  warn(message: string): undefined {
    return this.#report('warning', message);
  }

  /** @internal */
  absent(message: string): undefined {
    return this.#report('absent', message);
  }

  /** @internal */
  expected(what: string, found: Json, hint = ''): undefined {
    const kind = Array.isArray(found) ? 'a list' : 'a section';
    const shown = found === null ? 'nothing' : typeof found === 'object' ? kind : show(found);
    return this.error(`Expected ${what}, but found ${shown}.${hint}`);
  }

  /**
   * @internal Returns the name of this sort as the file declares it, or reports an error if the
   * file declares no such name.
   */
  declaredName(sort: string, typed: string): string | undefined {
    const known = this.file.names.get(sort);
    if (known?.has(typed)) return typed;
    const names = [...(known?.keys() ?? [])];
    const others = names.length > 0 ? ` There are: ${names.slice(0, 20).join(', ')}.` : '';
    return (
      names.find((name) => normalizeName(name) === normalizeName(typed)) ??
      this.error(`This file has no ${sort} ${show(typed)}.${didYouMean(typed, names) || others}`)
    );
  }

  #report(severity: ReadProblem['severity'], message: string): undefined {
    this.readPass.problems.push({ severity, path: this.path, message });
    return undefined;
  }
}
