import { TICKS_PER_SECOND, type Player } from '@arenakit/core';
import { parties, type Parties } from '@arenakit/matchmaking';
import { firstGame, type NetworkContext } from '../context.js';

const REMEMBERED_SECONDS = 3600;

interface TravellingParty {
  /** The ids of the members. The leader's id is first. */
  readonly ids: readonly string[];
  readonly arrived: Player[];
}

/**
 * Creates a party again as its members arrive. This is needed because a transfer disconnects the
 * players, and that ends their party.
 */
export class PartyRestorer {
  readonly #context: NetworkContext;
  readonly #expected = new Map<string, TravellingParty>();

  constructor(context: NetworkContext) {
    this.#context = context;
    context.engine.everyGame.on('server:connect', ({ player }) => this.restore(player));
    context.bus.on('parted', ({ player }) => this.#expected.delete(player));
  }

  leaderFirst(players: readonly Player[]): Player[] {
    const leaderScore = (player: Player): number =>
      Number(this.#parties?.of(player)?.leader === player);
    return [...players].sort((a, b) => leaderScore(b) - leaderScore(a));
  }

  /**
   * Remembers a party that will connect to this server. The leader must be first. A player who
   * travels alone is in no party.
   */
  expect(members: readonly { readonly id: string }[]): void {
    const group: TravellingParty = { ids: members.map(({ id }) => id), arrived: [] };
    for (const id of group.ids) this.#expected.delete(id);
    if (members.length < 2) return;
    for (const id of group.ids) this.#expected.set(id, group);
    this.#context.engine.scheduler.after(REMEMBERED_SECONDS * TICKS_PER_SECOND, () => {
      for (const id of group.ids) if (this.#expected.get(id) === group) this.#expected.delete(id);
    });
  }

  /** Puts a player who has connected, or who could not leave, back into their party. */
  restore(player: Player): void {
    const group = this.#expected.get(player.id);
    const allParties = this.#parties;
    this.#expected.delete(player.id);
    if (!group || !allParties) return;
    // A member who has meanwhile joined a party with other players is left in that party.
    const canBeJoined = (other: Player): boolean =>
      other.online &&
      (allParties.of(other)?.members ?? []).every(({ id }) => group.ids.includes(id));
    const member = group.arrived.find(canBeJoined);
    group.arrived.push(player);
    if (!member) return;
    const leader = allParties.of(member)?.leader ?? member;
    allParties.invite(leader, player);
    allParties.accept(player, leader);
    if (player.id === group.ids[0]) allParties.promote(leader, player);
  }

  get #parties(): Parties | undefined {
    return firstGame(this.#context)?.use(parties);
  }
}
