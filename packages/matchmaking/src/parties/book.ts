import type { Player } from '@arenakit/core';

/** A frozen view: a change makes a new one. It has at least two members. */
export interface Party {
  readonly leader: Player;
  /** In order of joining, the leader included. */
  readonly members: readonly Player[];
}

/** Each has a message under `arenakit.party`. */
export type PartyRefusal =
  'self' | 'offline' | 'taken' | 'not-leader' | 'not-invited' | 'no-party' | 'not-member';

export interface PartyNews {
  readonly news: 'joined' | 'left' | 'leads' | 'ended';
  readonly about: Player;
  readonly to: readonly Player[];
}

interface Surroundings {
  readonly invitationTicks: number;
  readonly now: () => number;
  readonly onDisconnect: (player: Player, cleanup: () => void) => void;
  readonly announce: (news: PartyNews) => void;
}

/** Who is in which party, and who is invited. Each change gives the reason why not, or undefined. */
export class PartyBook {
  readonly #around: Surroundings;
  readonly #parties = new Map<string, Party>();
  /** By guest and then by host, the newest last: the tick at which each lapses. */
  readonly #invitations = new WeakMap<Player, Map<Player, number>>();
  readonly #watched = new WeakSet<Player>();

  constructor(around: Surroundings) {
    this.#around = around;
  }

  of(id: string): Party | undefined {
    return this.#parties.get(id);
  }

  invite(host: Player, guest: Player): PartyRefusal | undefined {
    if (host.id === guest.id) return 'self';
    if (!host.online || !guest.online) return 'offline';
    if (!this.#mayInvite(host)) return 'not-leader';
    if (this.of(guest.id)) return 'taken';
    const open = this.#openInvitations(guest);
    open.delete(host);
    open.set(host, this.#around.now() + this.#around.invitationTicks);
    this.#invitations.set(guest, open);
    return undefined;
  }

  accept(guest: Player, from?: Player): PartyRefusal | undefined {
    if (!guest.online) return 'offline';
    if (this.of(guest.id)) return 'taken';
    const hosts = [...this.#openInvitations(guest).keys()];
    const leader = from ? hosts.find(({ id }) => id === from.id) : hosts.at(-1);
    if (!leader) return 'not-invited';
    this.#invitations.delete(guest);
    const members = [...(this.of(leader.id)?.members ?? [leader]), guest];
    this.#set({ leader, members });
    this.#around.announce({ news: 'joined', about: guest, to: members });
    return undefined;
  }

  leave(member: Player): PartyRefusal | undefined {
    const party = this.of(member.id);
    if (!party) return 'no-party';
    const members = party.members.filter(({ id }) => id !== member.id);
    const leader = members.find((other) => other === party.leader) ?? members[0] ?? member;
    for (const { id } of party.members) this.#parties.delete(id);
    if (members.length > 1) this.#set({ leader, members });

    const { announce } = this.#around;
    announce({ news: 'left', about: member, to: party.members });
    if (members.length === 1) announce({ news: 'ended', about: leader, to: members });
    else if (leader !== party.leader) announce({ news: 'leads', about: leader, to: members });
    return undefined;
  }

  promote(member: Player): PartyRefusal | undefined {
    const { members = [] } = this.of(member.id) ?? {};
    const leader = members.find(({ id }) => id === member.id);
    if (!leader) return 'no-party';
    this.#set({ leader, members });
    this.#around.announce({ news: 'leads', about: leader, to: members });
    return undefined;
  }

  checkLeads(leader: Player, member: Player): PartyRefusal | undefined {
    const party = this.of(leader.id);
    if (!party) return 'no-party';
    if (party.leader.id !== leader.id) return 'not-leader';
    if (leader.id === member.id) return 'self';
    return this.of(member.id) === party ? undefined : 'not-member';
  }

  #mayInvite({ id, online }: Player): boolean {
    return online && (this.of(id)?.leader.id ?? id) === id;
  }

  #openInvitations(guest: Player): Map<Player, number> {
    const all = [...(this.#invitations.get(guest) ?? [])];
    return new Map(all.filter(([host, end]) => end > this.#around.now() && this.#mayInvite(host)));
  }

  #set({ leader, members }: Party): void {
    const party = Object.freeze({ leader, members: Object.freeze(members) });
    for (const member of members) this.#parties.set(member.id, party);
    for (const member of members.filter((each) => !this.#watched.has(each))) {
      this.#watched.add(member);
      this.#around.onDisconnect(member, () => this.leave(member));
    }
  }
}
