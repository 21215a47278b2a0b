import type { Site } from '@arenakit/actions';
import { didYouMean, show } from '@arenakit/base';
import { blockTable, effectIds, GAME_VERSION, isKnownName, soundNames } from '@arenakit/game-data';

const NAMESPACE = 'minecraft:';
const TABLES = { block: blockTable, effect: effectIds, sound: soundNames };

const shortName = (name: string): string => name.slice(NAMESPACE.length);

export const isKnownBlock = (type: string): boolean => isKnownName(blockTable, type);

/**
 * Reports a name that Minecraft does not have. Names in other namespaces are accepted. An unknown
 * sound is only a warning, because a resource pack may add the sound.
 */
export function checkName(category: keyof typeof TABLES, name: string, site: Site): void {
  if (!name.startsWith(NAMESPACE)) return;
  const table = TABLES[category];
  if (isKnownName(table, name)) return;
  const hint = didYouMean(shortName(name), Array.from(table().keys(), shortName).sort());
  const message = `Minecraft ${GAME_VERSION} has no ${category} ${show(shortName(name))}.${hint}`;
  if (category === 'sound') site.warn(message);
  else site.error(message);
}
