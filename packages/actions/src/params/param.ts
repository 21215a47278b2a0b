import type { Json, JsonObject } from '@arenakit/core';
import type { Site } from '../reading/site.js';
import type { Situation } from '../running/situation.js';

/** How one sort of value is written. `D` is its checked, plain form, and `T` what code is handed. */
export interface ParamSpec<T, D> {
  /** For "Expected ...", and for listings: `a whole number`. */
  readonly expects: string;
  /** A JSON Schema, for editors. */
  readonly schema: JsonObject;
  /** The keys that it has when it is written as a section. */
  readonly keys?: readonly string[];
  /** Undefined once a fault is reported. It must also accept what it gives. */
  read(data: Json, site: Site): D | undefined;
  /** Runs at each use. Undefined if what it refers to is not there, which skips the use. */
  resolve?(data: D, situation: Situation): T | undefined;
}

interface ParamOptions {
  readonly description?: string;
  /** Present if it may be left out. */
  readonly fallback?: { readonly data: Json | undefined };
}

/** One parameter, made by `param`. Code is handed a `T`, and a check at the load sees its plain form, `D`. */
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

  /** It may be left out, and is then undefined. */
  optional(): Param<T | undefined, D | undefined> {
    return new Param(this.spec, { ...this.options, fallback: { data: undefined } });
  }

  /** It may be left out, and then counts as written so. */
  default(data: Json): Param<T, D> {
    return new Param(this.spec, { ...this.options, fallback: { data } });
  }

  /** For listings and editors. */
  describe(description: string): Param<T, D> {
    return new Param(this.spec, { ...this.options, description });
  }

  /** A further check when a rule is loaded. What it tells the site is reported with the line. */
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

  /** @internal Its data is typed by whoever read it, and comes back through plain JSON. */
  resolve(data: unknown, situation: Situation): T | undefined {
    return this.spec.resolve ? this.spec.resolve(data as D, situation) : (data as T);
  }
}

/** By name. Where one value is written in place of a section, it is the first. */
export type Params = Readonly<Record<string, Param<unknown, unknown>>>;

/** What `run`, `test` and `listen` are handed for these parameters. */
export type ValuesOf<P extends Params> = {
  readonly [Name in keyof P]: P[Name] extends Param<infer T, unknown> ? T : never;
};

/** These parameters as they were read, before any reference is followed. */
export type DataOf<P extends Params> = {
  readonly [Name in keyof P]: P[Name] extends Param<unknown, infer D> ? D : never;
};

/** A part of the schema that `jsonSchemaOf` spells out once. */
export const sharedSchema = (name: string): JsonObject => ({
  allOf: [{ $ref: `#/definitions/${name}` }],
});

export const isSection = (data: unknown): data is JsonObject =>
  typeof data === 'object' && data !== null && !Array.isArray(data);

export const isList = (data: unknown): data is readonly Json[] => Array.isArray(data);

/** A number or a switch counts as the text that it was written as. */
export const scalarText = (data: Json | undefined): string | undefined =>
  typeof data === 'object' || data === undefined ? undefined : String(data);
