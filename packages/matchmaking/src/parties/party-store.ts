import type { Player } from '@arenakit/core';

/**
 * A party of at least two players. The object is frozen: each change to the party makes a new one.
 */
export interface Party {
  readonly leader: Player;
  /** The members in the order in which they joined, including the leader. */
  readonly members: readonly Player[];
}

/** Why a change to a party was refused. Each reason has a message under `arenakit.party`. */
export type PartyRefusal =
  'self' | 'offline' | 'taken' | 'not-leader' | 'not-invited' | 'no-party' | 'not-member';

/** A change to a party, and the players who must be told about it. */
export interface PartyChange {
  readonly kind: 'joined' | 'left' | 'leads' | 'ended';
  readonly player: Player;
  readonly recipients: readonly Player[];
}

interface PartyStoreOptions {
  readonly invitationTicks: number;
  readonly now: () => number;
  readonly onDisconnect: (player: Player, cleanup: () => void) => void;
  readonly announce: (change: PartyChange) => void;
}

/**
 * Stores the server's parties and invitations. Each method that makes a change returns undefined if
 * it succeeds, and otherwise the reason for the refusal.
 */
export class PartyStore {
  readonly #options: PartyStoreOptions;
  readonly #parties = new Map<string, Party>();
  /** The tick at which each invitation expires, by guest and then by host. The newest is last. */
  readonly #invitations = new WeakMap<Player, Map<Player, number>>();
  /** The players who already have a clean-up that removes them from their party on a disconnect. */
  readonly #watched = new WeakSet<Player>();

  constructor(options: PartyStoreOptions) {
    this.#options = options;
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
    open.set(host, this.#options.now() + this.#options.invitationTicks);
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
    this.#options.announce({ kind: 'joined', player: guest, recipients: members });
    return undefined;
  }

  leave(member: Player): PartyRefusal | undefined {
    const party = this.of(member.id);
    if (!party) return 'no-party';
    const members = party.members.filter(({ id }) => id !== member.id);
    const leader = members.find((other) => other === party.leader) ?? members[0] ?? member;
    for (const { id } of party.members) this.#parties.delete(id);
    if (members.length > 1) this.#set({ leader, members });

    const { announce } = this.#options;
    announce({ kind: 'left', player: member, recipients: party.members });
    if (members.length === 1) announce({ kind: 'ended', player: leader, recipients: members });
    else if (leader !== party.leader)
      announce({ kind: 'leads', player: leader, recipients: members });
    return undefined;
  }

  promote(member: Player): PartyRefusal | undefined {
    const { members = [] } = this.of(member.id) ?? {};
    const leader = members.find(({ id }) => id === member.id);
    if (!leader) return 'no-party';
    this.#set({ leader, members });
    this.#options.announce({ kind: 'leads', player: leader, recipients: members });
    return undefined;
  }

  /** Returns a refusal unless `member` is another player in a party that `leader` leads. */
  checkLeaderOf(leader: Player, member: Player): PartyRefusal | undefined {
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
    const invitations = [...(this.#invitations.get(guest) ?? [])];
    return new Map(
      invitations.filter(([host, expiry]) => expiry > this.#options.now() && this.#mayInvite(host)),
    );
  }

  #set({ leader, members }: Party): void {
    const party = Object.freeze({ leader, members: Object.freeze(members) });
    for (const member of members) this.#parties.set(member.id, party);
    for (const member of members.filter((each) => !this.#watched.has(each))) {
      this.#watched.add(member);
      this.#options.onDisconnect(member, () => this.leave(member));
    }
  }
}
