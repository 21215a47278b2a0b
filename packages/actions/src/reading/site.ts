import { didYouMean, show } from '@arenakit/base';
import type { Host, Json } from '@arenakit/core';
import type { OfferIndex } from '../offers/offer-index.js';
import type { SymbolTable } from '../offers/references.js';
import type { DeclaredNames } from './declared-names.js';
import { normalizeName } from './scalars.js';

export type Path = RuleProblem['path'];

/** Something wrong with a rule. */
export interface RuleProblem {
  /** Keys and indexes, from the top of the data. */
  readonly path: readonly (string | number)[];
  readonly message: string;
}

export interface ReadProblem extends RuleProblem {
  /** `absent`: a name that no plugin offers now, though one may later. */
  readonly severity: 'error' | 'warning' | 'absent';
}

/** What is the same all through one file. */
export interface FileContext {
  readonly offerIndex: OfferIndex;
  /** Whether its rules are those of one game, or stand alone. */
  readonly inGame: boolean;
  /** Says which items exist. */
  readonly host?: Pick<Host, 'checkItem'> | undefined;
  /** Reports to the site if the game has no such thing. The name has its namespace. */
  readonly checkName?:
    ((sort: 'block' | 'effect' | 'sound', name: string, site: Site) => void) | undefined;
  readonly names: DeclaredNames;
  /** How each rule, filter and action was written, so that it can be read anew. */
  readonly sources: WeakMap<object, RuleSource>;
}

/** What filters and actions that stand outside a rule can refer to. */
export interface SubjectType {
  /** The type of `self`. */
  readonly entity: string;
  /** The text and numbers that they are given, for messages. */
  readonly values?: readonly string[];
}

export interface RuleSource {
  readonly path: Path;
  readonly subject: SubjectType | undefined;
  reread(site: Site): unknown;
}

/** One pass over some data, and what it found. */
export interface ReadPass {
  readonly file: FileContext;
  readonly problems: ReadProblem[];
  /** The short names that were looked up, whether they were found or not. */
  readonly usedNames: Set<string>;
}

/** `rules.2.do: `, or nothing for the whole file. */
export const prefixOf = (path: readonly PropertyKey[]): string =>
  path.length > 0 ? `${path.map(String).join('.').slice(0, 200)}: ` : '';

/** A place in the rules that are being read, at which a check reports. */
export class Site {
  /** @internal */
  readonly readPass: ReadPass;
  /** @internal */
  readonly path: Path;
  /** @internal Whom references can mean here. Undefined under a trigger that is not known. */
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

  /** A place inside this one. */
  at(...keys: readonly (string | number)[]): Site {
    return new Site(this.readPass, [...this.path, ...keys], this.symbols);
  }

  /** @internal */
  withSymbols(symbols: SymbolTable | undefined): Site {
    return new Site(this.readPass, this.path, symbols);
  }

  /** The rule is refused. Gives undefined, which a check can return. */
  error(message: string): undefined {
    return this.#report('error', message);
  }

  /** The rule is used all the same. */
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

  /** @internal One of the file's names of this sort, as the file spells it. */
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
