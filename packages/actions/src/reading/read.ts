import type { Json } from '@arenakit/core';
import type { Param } from '../params/param.js';
import type { Library } from '../vocabulary/definition.js';
import { Vocabulary } from '../vocabulary/vocabulary.js';
import { InvalidRulesError, type Locate } from './error.js';
import { Site, type Fault, type FileContext, type Names } from './site.js';

/** What is known beside the data, when it comes from a file. */
export interface FileOptions extends Pick<FileContext, 'host' | 'checkName'> {
  readonly locate?: Locate | undefined;
}

export interface ReadOptions extends FileOptions {
  /** The names that can be checked without a server. Any others are `absent`. */
  readonly libraries?: readonly Library[] | undefined;
  /** What the file's own plugin will offer, once it is loaded. */
  readonly own?: Library | undefined;
  /** Whether its rules hear only their own plugin's rounds. By default they hear the whole server. */
  readonly inGame?: boolean | undefined;
}

/** Plain data, as it was understood. */
export interface Reading<D> extends ReadOptions {
  /** With keys, names and types put right, and defaults added. With an error, a part is left out. */
  readonly value: D | undefined;
  readonly faults: readonly Fault[];
  readonly names: Names;
  readonly file: FileContext;
}

/** Checks all of the data, and does not stop at a fault. */
export function readData<D>(
  format: Param<unknown, D>,
  data: unknown,
  options: ReadOptions = {},
): Reading<D> {
  const vocabulary = new Vocabulary(options.libraries);
  if (options.own) vocabulary.include(options.own);
  return readAgainst(vocabulary.seenBy(options.own?.name ?? ''), format, data, options);
}

export function readAgainst<D>(
  vocabulary: Vocabulary,
  format: Param<unknown, D>,
  data: unknown,
  options: ReadOptions,
): Reading<D> {
  const { inGame = false, host, checkName } = options;
  const file: FileContext = {
    vocabulary,
    inGame,
    host,
    checkName,
    names: new Map(),
    origins: new WeakMap(),
  };
  const faults: Fault[] = [];
  const site = new Site({ file, faults, wanted: new Set() }, [], undefined);
  return {
    ...options,
    value: format.read((data ?? {}) as Json, site),
    faults,
    file,
    names: file.names,
  };
}

/** Throws an `InvalidRulesError` if the reading has any error. */
export function valueOf<D>({ value, faults, locate }: Reading<D>): D {
  const errors = faults.filter(({ severity }) => severity === 'error');
  if (errors.length > 0 || value === undefined) throw new InvalidRulesError(errors, locate);
  return value;
}
