/** A round that can be joined or opened. It is plain data, so it can describe a remote round too. */
export interface Listing {
  /** No other listing has this id. */
  readonly id: string;
  /** The id of the map. For a copy of an arena, this is the id of the original arena. */
  readonly arena: string;
  /** The number of players, including the players who are still joining. */
  readonly players: number;
  readonly freeSeats: number;
  /** True if play has begun, and the game lets players join late. */
  readonly started: boolean;
  /** Set for a copy of an arena that does not exist yet. */
  readonly newCopy?: true;
  /** Set for a round on another server. */
  readonly remote?: true;
}

export interface RoundRequest {
  /** The number of players who need a seat. */
  readonly size: number;
  /** The number of votes for each arena. Votes decide between rounds that are equally full. */
  readonly votes?: ReadonlyMap<string, number>;
}

/**
 * Returns the best listing that has enough seats. The first choice is the fullest round that has
 * players and has not started. The second is the fullest round that has started, and the last is an
 * empty round. If listings are equally good, the first of them wins.
 */
export function chooseRound<L extends Listing>(
  listings: readonly L[],
  { size, votes }: RoundRequest,
): L | undefined {
  const filling = ({ players, started }: L): number => Number(players > 0 && !started);
  const votesFor = ({ arena }: L): number => votes?.get(arena) ?? 0;
  return listings
    .filter(({ freeSeats }) => freeSeats >= size)
    .sort(
      (a, b) => filling(b) - filling(a) || b.players - a.players || votesFor(b) - votesFor(a),
    )[0];
}
