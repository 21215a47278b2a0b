import { contains, type Bounds, type Spot } from '@arenakit/core';
import type { MapLayout, MapTeam } from './source.js';

interface GameTeam {
  readonly id: string;
  readonly color: string;
}

export interface SpawnPlan {
  readonly spawns: readonly Spot[];
  /** The indexes of each team's spawns. It is absent unless the map has spawns for every team. */
  readonly teamSpawns?: Record<string, number[]>;
  /** The id of the map's team, for each team of the game. */
  readonly pairs: readonly (readonly [game: string, map: string])[];
  /** The number of spawns that were left out, because they are outside the bounds. */
  readonly outside: number;
}

/** `dark red`, `dark_red` and `red-team` all become `red`. */
const plainName = (name = ''): string => name.toLowerCase().replace(/team|dark|light|[\s_-]/g, '');

/** Returns a team of the map for each team of the game: by name, by colour, and then in order. */
function pairTeams(game: readonly GameTeam[], map: readonly MapTeam[]): (MapTeam | undefined)[] {
  const free = new Set(map);
  const paired = game.map((): MapTeam | undefined => undefined);
  const tests: ((ours: GameTeam, theirs: MapTeam) => boolean)[] = [
    (ours, theirs) => plainName(ours.id) === plainName(theirs.id),
    (ours, theirs) => plainName(ours.color) === plainName(theirs.color ?? theirs.id),
    () => true,
  ];
  for (const matches of tests) {
    for (const [index, ours] of game.entries()) {
      const theirs = (paired[index] ??= [...free].find((team) => matches(ours, team)));
      if (theirs) free.delete(theirs);
    }
  }
  return paired;
}

/** Takes the first of each list, then the second of each, and so on. */
function takeTurns(lists: readonly (readonly Spot[])[]): { spot: Spot; list: number }[] {
  const all = lists.flatMap((spots, list) => spots.map((spot, turn) => ({ spot, list, turn })));
  return all.sort((a, b) => a.turn - b.turn);
}

/** The teams take turns in the game's order, so spawn 0 belongs to the game's first team. */
export function planSpawns(
  layout: MapLayout | undefined,
  bounds: Bounds,
  gameTeams: readonly GameTeam[],
): SpawnPlan {
  const inside = (spots: readonly Spot[]): Spot[] => spots.filter((spot) => contains(bounds, spot));
  const { teams: written = [], spawns: shared = [] } = layout ?? {};
  const all = [...written.flatMap(({ spawns }) => spawns), ...shared];
  const outside = all.length - inside(all).length;
  const teams = written
    .map((team) => ({ ...team, spawns: inside(team.spawns) }))
    .filter(({ spawns }) => spawns.length > 0);

  if (gameTeams.length === 0 || teams.length < gameTeams.length) {
    const turns = takeTurns([...teams.map(({ spawns }) => spawns), inside(shared)]);
    return { spawns: turns.map(({ spot }) => spot), pairs: [], outside };
  }
  const paired = pairTeams(gameTeams, teams);
  const turns = takeTurns(paired.map((team) => team?.spawns ?? []));
  const indexesOf = (team: number): number[] =>
    turns.flatMap(({ list }, index) => (list === team ? [index] : []));
  return {
    spawns: turns.map(({ spot }) => spot),
    teamSpawns: Object.fromEntries(gameTeams.map(({ id }, team) => [id, indexesOf(team)])),
    pairs: gameTeams.map(({ id }, team) => [id, paired[team]?.id ?? '']),
    outside,
  };
}
