import { clauseOf } from '@arenakit/base';
import { ArenakitError } from '@arenakit/core';

/** Thrown when a map's file is missing, damaged, too large, or in an unsupported format. */
export class InvalidSchematicError extends ArenakitError {
  override readonly name = 'InvalidSchematicError';
  readonly code = 'INVALID_SCHEMATIC';
}

/** `subject` is a phrase such as `the map castle.zip`. */
export function cannotRead(subject: string, cause: unknown): InvalidSchematicError {
  return new InvalidSchematicError(`Cannot read ${subject}: ${clauseOf(cause)}.`, { cause });
}

/** The message of this error completes the sentence "Cannot read the map ...: ". */
export class MapFault extends Error {
  readonly verdict: 'damaged' | 'too large';
  /** The fault alone, without the advice. */
  readonly detail: string;

  constructor(verdict: MapFault['verdict'], detail: string, advice: string) {
    super(`it is ${verdict} (${detail}). ${advice}`);
    this.verdict = verdict;
    this.detail = detail;
  }
}

export function damaged(detail: string): Error {
  return new MapFault('damaged', detail, 'Export or download it again');
}

export function tooLarge(detail: string): Error {
  return new MapFault('too large', detail, 'Cut away what the game does not need, or split it');
}

const FORMATS_READ =
  'A map can be a world folder, a zip of one, a region file, or a .schem, .schematic, ' +
  '.litematic, .nbt or .mcstructure file';

export function otherFormat(format: string, advice = FORMATS_READ): Error {
  return new Error(`it is ${format}. ${advice}`);
}

const MOST_PATHS_LISTED = 3;

/** Lists the first few paths for an error message. */
export function listPaths(paths: readonly string[]): string {
  const listed = paths.slice(0, MOST_PATHS_LISTED).map((path) => JSON.stringify(path));
  return `${listed.join(', ')}${paths.length > listed.length ? ' and more' : ''}`;
}
