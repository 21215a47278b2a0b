import type { Json } from '@arenakit/core';
import type { Library } from '../offers/definition.js';
import { builtInTypes } from '../offers/entities.js';
import { OfferIndex } from '../offers/offer-index.js';
import type { Param } from '../params/param.js';
import type { DeclaredNames } from './declared-names.js';
import { InvalidRulesError, type Locate } from './error.js';
import { Site, type FileContext, type ReadProblem } from './site.js';

/** Extra information for reading data that comes from a file. */
export interface FileOptions extends Pick<FileContext, 'host' | 'checkName'> {
  readonly locate?: Locate | undefined;
}

export interface ReadOptions extends FileOptions {
  /** The libraries whose names can be checked without a server. Other names are `absent`. */
  readonly libraries?: readonly Library[] | undefined;
  /** The definitions that the file's own plugin will offer when it is loaded. */
  readonly own?: Library | undefined;
  /** If true, the rules listen only to their own plugin's rounds, and not to the whole server. */
  readonly inGame?: boolean | undefined;
}

/** The result of reading plain data: the checked value, and the problems that were found. */
export interface ReadResult<D> extends ReadOptions {
  /**
   * The data with corrected keys, names and types, and with defaults added. A part that has an
   * error is left out.
   */
  readonly value: D | undefined;
  readonly problems: readonly ReadProblem[];
  readonly names: DeclaredNames;
  readonly file: FileContext;
}

/** Reads and checks all of the data. It does not stop at the first problem. */
export function readData<D>(
  format: Param<unknown, D>,
  data: unknown,
  options: ReadOptions = {},
): ReadResult<D> {
  const offerIndex = new OfferIndex(builtInTypes(), options.libraries);
  if (options.own) offerIndex.include(options.own);
  return readWithOffers(offerIndex.viewFor(options.own?.name ?? ''), format, data, options);
}

export function readWithOffers<D>(
  offerIndex: OfferIndex,
  format: Param<unknown, D>,
  data: unknown,
  options: ReadOptions,
): ReadResult<D> {
  const { inGame = false, host, checkName } = options;
  const file: FileContext = {
    offerIndex,
    inGame,
    host,
    checkName,
    names: new Map(),
    sources: new WeakMap(),
  };
  const problems: ReadProblem[] = [];
  const site = new Site({ file, problems, usedNames: new Set() }, [], undefined);
  return {
    ...options,
    value: format.read((data ?? {}) as Json, site),
    problems,
    file,
    names: file.names,
  };
}

/** Returns the value that was read. Throws an `InvalidRulesError` if there was any error. */
export function valueOrThrow<D>({ value, problems, locate }: ReadResult<D>): D {
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0 || value === undefined) throw new InvalidRulesError(errors, locate);
  return value;
}
