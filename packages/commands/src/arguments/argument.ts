import type { Call } from '../call.js';
import type { ArgumentReader } from './reader.js';

/** Describes how one kind of argument is read and completed. */
export interface Syntax<T> {
  /**
   * Throws a `CommandRefusal` for bad input. It also runs for completion, so it changes nothing.
   */
  read(reader: ArgumentReader, call: Call): T;
  suggest?(call: Call): Iterable<string>;
  /** If true, and no suggestion begins with the typed text, completion offers similar ones. */
  readonly fuzzy?: boolean;
  /** The usage line shows this label in place of the argument's name. */
  readonly label?: string;
  /** If true, no other argument can follow this one. */
  readonly endsLine?: boolean;
}

/** One argument of a command. The functions of `arg` create arguments. */
export class Argument<out T> {
  /** @internal */
  readonly syntax: Syntax<T>;
  /** @internal The default value. Only an optional argument has one. */
  readonly fallback: { readonly value: T } | undefined;

  /** @internal */
  constructor(syntax: Syntax<T>, fallback?: { readonly value: T }) {
    this.syntax = syntax;
    this.fallback = fallback;
  }

  /** Returns an argument that may be left out. Its value is then undefined. */
  optional(): Argument<T | undefined> {
    return this.default(undefined);
  }

  /** Returns an argument that may be left out. It then has this value. */
  default<const D>(value: D): Argument<T | D> {
    return new Argument<T | D>(this.syntax, { value });
  }
}

/** A command's arguments by name, in the order in which they are typed. */
export type Arguments = Readonly<Record<string, Argument<unknown>>>;

/** The type of `call.args` for a command with these arguments. */
export type ValuesOf<A extends Arguments> = {
  readonly [Name in keyof A]: A[Name] extends Argument<infer T> ? T : never;
};
