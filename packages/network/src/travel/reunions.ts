import { TICKS_PER_SECOND, type Player } from '@arenakit/core';
import { parties, type Parties } from '@arenakit/matchmaking';
import { anyGame, type Context } from '../context.js';

const REMEMBERED_SECONDS = 3600;

interface Group {
  /** The leader's is first. */
  readonly ids: readonly string[];
  readonly here: Player[];
}

/** A transfer is a disconnect, which ends a party. This makes it anew as its members turn up. */
export class Reunions {
  readonly #context: Context;
  readonly #expected = new Map<string, Group>();

  constructor(context: Context) {
    this.#context = context;
    context.engine.everyGame.on('server:connect', ({ player }) => this.#welcome(player));
    context.station.on('parted', ({ player }) => this.#expected.delete(player));
  }

  leaderFirst(players: readonly Player[]): Player[] {
    const leads = (player: Player): number => Number(this.#parties?.of(player)?.leader === player);
    return [...players].sort((a, b) => leads(b) - leads(a));
  }

  /** The leader is first. Someone who travels alone is in no party. */
  expect(members: readonly { readonly id: string }[]): void {
    const group: Group = { ids: members.map(({ id }) => id), here: [] };
    for (const id of group.ids) this.#expected.delete(id);
    if (members.length < 2) return;
    for (const id of group.ids) this.#expected.set(id, group);
    this.#context.engine.scheduler.after(REMEMBERED_SECONDS * TICKS_PER_SECOND, () => {
      for (const id of group.ids) if (this.#expected.get(id) === group) this.#expected.delete(id);
    });
  }

  get #parties(): Parties | undefined {
    return anyGame(this.#context)?.use(parties);
  }

  #welcome(player: Player): void {
    const [group, all] = [this.#expected.get(player.id), this.#parties];
    this.#expected.delete(player.id);
    if (!group || !all) return;
    const amongFriends = (other: Player): boolean =>
      other.online && (all.of(other)?.members ?? []).every(({ id }) => group.ids.includes(id));
    const mate = group.here.find(amongFriends);
    group.here.push(player);
    if (!mate) return;
    const leader = all.of(mate)?.leader ?? mate;
    all.invite(leader, player);
    all.accept(player, leader);
    if (player.id === group.ids[0]) all.promote(leader, player);
  }
}
