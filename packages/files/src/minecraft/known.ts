import type { Site } from '@arenakit/actions';
import { didYouMean, show } from '@arenakit/base';
import { BLOCKS, EFFECTS } from './names.js';
import { SOUNDS } from './sounds.js';

const NAMESPACE = 'minecraft:';

const wordsOf = (list: string): string[] => list.trim().split(/\s+/);

function spelledOut(group: string): string[] {
  const [start = '', ends = ''] = group.split(':');
  return ends.split(',').map((end) => start + end);
}

const KNOWN = {
  block: new Set(wordsOf(BLOCKS)),
  effect: new Set(wordsOf(EFFECTS)),
  sound: new Set(wordsOf(SOUNDS).flatMap(spelledOut)),
};

export const isKnownBlock = (type: string): boolean =>
  type.startsWith(NAMESPACE) && KNOWN.block.has(type.slice(NAMESPACE.length));

/** Another namespace's names pass. A sound is only warned of, since a resource pack may add it. */
export function checkName(sort: keyof typeof KNOWN, name: string, site: Site): void {
  const bare = name.slice(NAMESPACE.length);
  if (!name.startsWith(NAMESPACE) || KNOWN[sort].has(bare)) return;
  const message = `Minecraft 1.21.4 has no ${sort} ${show(bare)}.${didYouMean(bare, KNOWN[sort])}`;
  if (sort === 'sound') site.warn(message);
  else site.error(message);
}
