import type { Json, JsonObject } from '@arenakit/core';
import type { Site } from '../reading/site.js';
import type { Situation } from '../running/situation.js';

/**
 * Describes how one type of value is read. `D` is the checked plain data, and `T` is the value that
 * code receives.
 */
export interface ParamSpec<T, D> {
  /** The type in words, such as `a whole number`. Error messages and listings show it. */
  readonly expects: string;
  /** A JSON Schema, for editors. */
  readonly schema: JsonObject;
  /** The keys that the value has when it is written as a section. */
  readonly keys?: readonly string[];
  /**
   * Checks and converts the data. Returns undefined after it has reported a problem. It must also
   * accept its own result as data.
   */
  read(data: Json, site: Site): D | undefined;
  /**
   * Runs each time that the value is used. Returns undefined if the data refers to something that
   * is not there, and then that use is skipped.
   */
  resolve?(data: D, situation: Situation): T | undefined;
}

interface ParamOptions {
  readonly description?: string;
  /** Set if the parameter may be left out. */
  readonly fallback?: { readonly data: Json | undefined };
}

/**
 * One parameter of a definition. The functions of `param` create it. When a rule runs, code
 * receives a value of type `T`. When a rule is loaded, a check receives the plain data, of type
 * `D`.
 *
 * @example
 * ```ts
 * import { param } from 'arenakit/actions';
 *
 * const parameters = {
 *   amount: param.integer({ min: 1 }).default(10).describe('How many coins to pay.'),
 *   reason: param.text().optional(),
 * };
 * ```
 */
export class Param<out T, out D = T> {
  /** @internal */
  readonly spec: ParamSpec<T, D>;
  /** @internal */
  readonly options: ParamOptions;

  /** @internal */
  constructor(spec: ParamSpec<T, D>, options: ParamOptions = {}) {
    this.spec = spec;
    this.options = options;
  }

  /** Returns a copy of the parameter that may be left out. Its value is then undefined. */
  optional(): Param<T | undefined, D | undefined> {
    return new Param(this.spec, { ...this.options, fallback: { data: undefined } });
  }

  /** Returns a copy of the parameter that may be left out. `data` is then read in its place. */
  default(data: Json): Param<T, D> {
    return new Param(this.spec, { ...this.options, fallback: { data } });
  }

  /** Returns a copy of the parameter with a description, which listings and editors show. */
  describe(description: string): Param<T, D> {
    return new Param(this.spec, { ...this.options, description });
  }

  /**
   * Returns a copy of the parameter with an extra check, which runs when a rule is loaded. A
   * problem that the check reports to the `Site` is shown with its line number.
   */
  refine(check: (data: D, site: Site) => unknown): Param<T, D> {
    const read = (given: Json, site: Site): D | undefined => {
      const data = this.read(given, site);
      if (data !== undefined) check(data, site);
      return data;
    };
    return new Param({ ...this.spec, read }, this.options);
  }

  /** @internal */
  get schema(): JsonObject {
    const { description, fallback } = this.options;
    return { description, default: fallback?.data, ...this.spec.schema };
  }

  /** @internal */
  read(data: Json, site: Site): D | undefined {
    return this.spec.read(data, site);
  }

  /** @internal The data is `unknown` because it was kept as plain JSON after `read` checked it. */
  resolve(data: unknown, situation: Situation): T | undefined {
    return this.spec.resolve ? this.spec.resolve(data as D, situation) : (data as T);
  }
}

/**
 * Parameters by name. If a rule writes one value in place of a section, that value is the first
 * parameter.
 */
export type Params = Readonly<Record<string, Param<unknown, unknown>>>;

/** The values that `run`, `test` and `listen` receive for these parameters. */
export type ValuesOf<P extends Params> = {
  readonly [Name in keyof P]: P[Name] extends Param<infer T, unknown> ? T : never;
};

/** The plain data of these parameters as it was read, before any reference is resolved. */
export type DataOf<P extends Params> = {
  readonly [Name in keyof P]: P[Name] extends Param<unknown, infer D> ? D : never;
};

/** Returns a reference to a part of the schema that `jsonSchemaOf` defines once. */
export const sharedSchema = (name: string): JsonObject => ({
  allOf: [{ $ref: `#/definitions/${name}` }],
});

export const isSection = (data: unknown): data is JsonObject =>
  typeof data === 'object' && data !== null && !Array.isArray(data);

export const isList = (data: unknown): data is readonly Json[] => Array.isArray(data);

/** Returns a string, a number or a boolean as text. Returns undefined for other data. */
export const scalarText = (data: Json | undefined): string | undefined =>
  typeof data === 'object' || data === undefined ? undefined : String(data);
