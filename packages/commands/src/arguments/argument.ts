import type { Call } from '../call.js';
import type { ArgumentReader } from './reader.js';

export interface Syntax<T> {
  /** Throws a `Refusal`. Is called for completion too, so it changes nothing. */
  read(reader: ArgumentReader, call: Call): T;
  suggest?(call: Call): Iterable<string>;
  /** When no suggestion begins as typed, completion offers those that resemble it. */
  readonly fuzzy?: boolean;
  /** Shown in the usage in place of the argument's name. */
  readonly label?: string;
  /** Nothing can follow it. */
  readonly endsLine?: boolean;
}

/** One part of a command line. `arg` makes them. */
export class Argument<out T> {
  /** @internal */
  readonly syntax: Syntax<T>;
  /** @internal Present if it may be left out. */
  readonly fallback: { readonly value: T } | undefined;

  /** @internal */
  constructor(syntax: Syntax<T>, fallback?: { readonly value: T }) {
    this.syntax = syntax;
    this.fallback = fallback;
  }

  /** It may be left out, and is undefined then. */
  optional(): Argument<T | undefined> {
    return this.default(undefined);
  }

  /** It may be left out, and has this value then. */
  default<const D>(value: D): Argument<T | D> {
    return new Argument<T | D>(this.syntax, { value });
  }
}

/** By name, in the order that they are typed. */
export type Arguments = Readonly<Record<string, Argument<unknown>>>;

/** What a command with these arguments finds in `call.args`. */
export type ValuesOf<A extends Arguments> = {
  readonly [Name in keyof A]: A[Name] extends Argument<infer T> ? T : never;
};
