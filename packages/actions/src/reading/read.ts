import type { Json } from '@arenakit/core';
import type { Library } from '../offers/definition.js';
import { builtInTypes } from '../offers/entities.js';
import { OfferIndex } from '../offers/offer-index.js';
import type { Param } from '../params/param.js';
import type { DeclaredNames } from './declared-names.js';
import { InvalidRulesError, type Locate } from './error.js';
import { Site, type FileContext, type ReadProblem } from './site.js';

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
export interface ReadResult<D> extends ReadOptions {
  /** With keys, names and types put right, and defaults added. With an error, a part is left out. */
  readonly value: D | undefined;
  readonly problems: readonly ReadProblem[];
  readonly names: DeclaredNames;
  readonly file: FileContext;
}

/** Checks all of the data, and does not stop at a fault. */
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

/** Throws an `InvalidRulesError` if the reading has any error. */
export function valueOrThrow<D>({ value, problems, locate }: ReadResult<D>): D {
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0 || value === undefined) throw new InvalidRulesError(errors, locate);
  return value;
}
