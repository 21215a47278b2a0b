import { ArenakitError } from '@arenakit/core';

/** Thrown when a map's file is missing, damaged, too large, or in an unsupported format. */
export class InvalidSchematicError extends ArenakitError {
  override readonly name = 'InvalidSchematicError';
  readonly code = 'INVALID_SCHEMATIC';
}

/** The messages of these errors complete the sentence "Cannot read the schematic ...: ". */
export function damaged(detail: string): Error {
  return new Error(`it is damaged (${detail}). Export or download it again`);
}

export function tooLarge(detail: string): Error {
  return new Error(`it is too large (${detail}). Split it into parts`);
}

export function otherFormat(format: string): Error {
  return new Error(
    `it is ${format}, and only Sponge .schem files of version 2 or 3 are read. ` +
      'Load it in WorldEdit 7, and save it with //schem save',
  );
}
