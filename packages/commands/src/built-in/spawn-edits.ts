import { isPlainObject } from '@arenakit/base';
import type { Arena, Location, Minigame } from '@arenakit/core';

/** This key of an arena's data is true while its only spawn is one that an import has guessed. */
export const GUESSED_SPAWN = 'guessedSpawn';

function teamSpawnsOf({ data }: Arena): [team: string, indexes: number[]][] {
  const entries = isPlainObject(data.teamSpawns) ? Object.entries(data.teamSpawns) : [];
  return entries.filter((entry): entry is [string, number[]] => Array.isArray(entry[1]));
}

/**
 * Adds a spawn, and returns its number, which starts at 1. It takes the place of a guessed spawn. If
 * the arena lists its spawns by team, the team with the fewest gets it.
 */
export function addSpawn(
  mg: Minigame,
  arena: Arena,
  location: Location,
): { number: number; team?: string } {
  const factory = mg.getArenaFactory(arena).addSpawn(location);
  const index = arena.spawns.length;
  if (arena.data[GUESSED_SPAWN] === true && index === 1) {
    factory.deleteSpawn(0).setData(GUESSED_SPAWN, undefined);
    return { number: 1 };
  }
  const teams = teamSpawnsOf(arena);
  const [fewest] = [...teams].sort(([, a], [, b]) => a.length - b.length);
  if (!fewest) return { number: index + 1 };
  const [team, indexes] = fewest;
  factory.setData('teamSpawns', Object.fromEntries([...teams, [team, [...indexes, index]]]));
  return { number: index + 1, team };
}

/** Returns the team whose only spawn this is, if there is one. */
export function teamWithOnlySpawn(arena: Arena, index: number): string | undefined {
  return teamSpawnsOf(arena).find(([, indexes]) => indexes.every((own) => own === index))?.[0];
}

/** Removes a spawn. Each team keeps its other spawns, although their indexes change. */
export function removeSpawn(mg: Minigame, arena: Arena, index: number): void {
  const factory = mg.getArenaFactory(arena).deleteSpawn(index);
  const teams = teamSpawnsOf(arena).map(([team, indexes]) => {
    const kept = indexes.filter((own) => own !== index);
    return [team, kept.map((own) => (own > index ? own - 1 : own))] as const;
  });
  if (teams.length > 0) factory.setData('teamSpawns', Object.fromEntries(teams));
}
