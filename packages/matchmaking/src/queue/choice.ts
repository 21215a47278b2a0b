/** A round that can be joined or opened, as plain data, so that it may as well be another server's. */
export interface Listing {
  /** Unique among the listings. */
  readonly id: string;
  /** The map: an arena's id, or that of the arena that it is a copy of. */
  readonly arena: string;
  /** Those on their way in included. */
  readonly players: number;
  readonly freeSeats: number;
  /** Play has begun, and the game lets latecomers in. */
  readonly started: boolean;
}

export interface Wish {
  /** How many must fit. */
  readonly size: number;
  /** By arena. They decide between rounds that are equally full. */
  readonly votes?: ReadonlyMap<string, number>;
}

/**
 * The fullest round that has not started and has room; failing that, the fullest that has started;
 * failing that, an empty one. Of equals it is the first.
 */
export function chooseRound<L extends Listing>(
  listings: readonly L[],
  { size, votes }: Wish,
): L | undefined {
  const gathering = ({ players, started }: L): number => Number(players > 0 && !started);
  const votesFor = ({ arena }: L): number => votes?.get(arena) ?? 0;
  return listings
    .filter(({ freeSeats }) => freeSeats >= size)
    .sort(
      (a, b) => gathering(b) - gathering(a) || b.players - a.players || votesFor(b) - votesFor(a),
    )[0];
}
