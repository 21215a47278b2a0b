import { show } from '@arenakit/base';
import { blockAt, InvalidArgumentError, type Position } from '@arenakit/core';
import { assertPosition } from '@arenakit/core/internal';
import { FACE_OFFSETS } from '@arenakit/game-data';

/** Returns the whole coordinates of the block at a position. */
export function blockPosition(position: Position): Position {
  assertPosition(position, 'A block position');
  return blockAt(position);
}

export function assertFace(face: string): void {
  if (Object.hasOwn(FACE_OFFSETS, face)) return;
  const faces = Object.keys(FACE_OFFSETS).join(', ');
  throw new InvalidArgumentError(`A block has no face ${show(face)}. Use one of ${faces}.`);
}

/** Returns exactly four lines. */
export function readSignLines(lines: readonly string[]): string[] {
  const four = [0, 1, 2, 3].map((line) => lines[line] ?? '');
  if (lines.length <= 4 && four.every((line) => typeof line === 'string')) return four;
  throw new InvalidArgumentError(`A sign takes up to four strings, not ${show(lines)}.`);
}
