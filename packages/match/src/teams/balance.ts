import type { Random } from '@arenakit/core';

/** Players who should share a team. */
export interface Group<T> {
  readonly members: readonly T[];
  /** The index of the team that the group prefers. */
  readonly preference: number | undefined;
}

interface PlacedGroup<T> extends Group<T> {
  team: number;
}

/**
 * Returns three costs, the most important first: the number of players over a team's limit, how
 * uneven the teams are, and the number of players who are not in their preferred team.
 */
function costsOf(groups: readonly PlacedGroup<unknown>[], limits: readonly number[]): number[] {
  const counts = limits.map(() => 0);
  let misplaced = 0;
  for (const { members, team, preference = team } of groups) {
    counts[team] = (counts[team] ?? 0) + members.length;
    if (team !== preference) misplaced += members.length;
  }
  const sum = (term: (count: number, limit: number) => number): number =>
    counts.reduce((total, count, team) => total + term(count, limits[team] ?? 0), 0);
  return [sum((count, limit) => Math.max(0, count - limit)), sum((count) => count ** 2), misplaced];
}

function isBetter(costs: readonly number[], than: readonly number[]): boolean {
  const differences = costs.map((cost, index) => cost - (than[index] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}

/**
 * Yields the sets of groups that could change sides between two teams: all groups, one group, or
 * one group from each team.
 */
function* exchanges<T>(
  ours: PlacedGroup<T>[],
  theirs: PlacedGroup<T>[],
): Generator<PlacedGroup<T>[]> {
  // Groups with the same size and preference give the same result, so only one of them is tried.
  const kinds = (groups: PlacedGroup<T>[]): PlacedGroup<T>[] => [
    ...new Map(groups.map((it) => [`${it.members.length} ${it.preference}`, it])).values(),
  ];
  yield [...ours, ...theirs];
  for (const one of kinds(ours)) {
    yield [one];
    for (const other of kinds(theirs)) yield [one, other];
  }
}

/** Makes one exchange that lowers the costs. Returns false if there is no such exchange. */
function improve<T>(groups: PlacedGroup<T>[], limits: readonly number[]): boolean {
  const before = costsOf(groups, limits);
  const teams = limits.map((_, team) => groups.filter((group) => group.team === team));
  for (const [a, ours] of teams.entries()) {
    for (const [b, theirs] of ours.length > 0 ? teams.entries() : []) {
      for (const moved of a === b ? [] : exchanges(ours, theirs)) {
        const swapTeams = (): void => moved.forEach((group) => (group.team = a + b - group.team));
        swapTeams();
        if (isBetter(costsOf(groups, limits), before)) return true;
        swapTeams();
      }
    }
  }
  return false;
}

/** Places the groups, largest first. Each group goes to the smallest team that has room for it. */
function place<T>(groups: Group<T>[], limits: readonly number[], random: Random): PlacedGroup<T>[] {
  const teams = random.shuffle(limits.map((limit, team) => ({ team, limit, count: 0 })));
  return groups
    .sort((a, b) => b.members.length - a.members.length)
    .map((group) => {
      const withRoom = teams.filter(({ count, limit }) => count + group.members.length <= limit);
      const smallest = (withRoom.length > 0 ? withRoom : teams).reduce((a, b) =>
        b.count < a.count ? b : a,
      );
      smallest.count += group.members.length;
      return { ...group, team: smallest.team };
    });
}

/**
 * Returns the members of each team. A group is split only if a team's limit requires it. The teams
 * are then made as even as single exchanges allow, and preferences decide the rest. The limits must
 * leave room for all players.
 */
export function balance<T>(
  groups: readonly Group<T>[],
  limits: readonly number[],
  random: Random,
): T[][] {
  const placed = place(random.shuffle(groups), limits, random);
  for (;;) {
    while (improve(placed, limits));
    const teams = limits.map((_, team) =>
      placed.flatMap((group) => (group.team === team ? group.members : [])),
    );
    const over = teams.findIndex((team, index) => team.length > (limits[index] ?? 0));
    const [split] = placed
      .filter(({ team, members }) => team === over && members.length > 1)
      .sort((a, b) => a.members.length - b.members.length);
    if (!split) return teams;
    const parts = [split.members.slice(0, -1), split.members.slice(-1)];
    placed.splice(placed.indexOf(split), 1, ...parts.map((members) => ({ ...split, members })));
  }
}
