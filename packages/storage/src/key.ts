import { show } from '@arenakit/base';
import { InvalidArgumentError } from '@arenakit/core';
import { LONGEST_KEY } from '@arenakit/core/internal';

export function assertKeyFits(key: string): void {
  if (key.length <= LONGEST_KEY) return;
  throw new InvalidArgumentError(`The key ${show(key)} is longer than ${LONGEST_KEY} characters.`);
}
