import type { Cancel, KnownPlayer, Player } from '@arenakit/core';

/**
 * A party of at least two players. The object is frozen: each change to the party makes a new one.
 */
export interface Party {
  /** While the leader is away, this is the first member who is online. */
  readonly leader: Player;
  /** The members who are online, in the order in which they joined, including the leader. */
  readonly members: readonly Player[];
  /** The members who have disconnected. They keep their place for a minute. */
  readonly away: readonly KnownPlayer[];
}

/** A party as it is stored. `everyone` and `leader` include the members who are away. */
interface PartyRecord {
  readonly leader: Player;
  readonly everyone: readonly Player[];
  readonly party: Party;
}

/** Why a change to a party was refused. Each reason has a message under `arenakit.party`. */
export type PartyRefusal =
  'self' | 'offline' | 'taken' | 'not-leader' | 'not-invited' | 'no-party' | 'not-member';

/** A change to a party, and the players who must be told about it. */
export interface PartyChange {
  readonly kind: 'joined' | 'left' | 'leads' | 'ended' | 'away' | 'back';
  readonly player: Player;
  readonly recipients: readonly Player[];
}

/** Another player leads the party, or is all that remains of it. */
export interface LeaderChange {
  readonly from: Player;
  readonly to: Player;
  /** True if the former leader has left the party. */
  readonly left: boolean;
}

interface PartyStoreOptions {
  readonly invitationTicks: number;
  readonly now: () => number;
  /** Calls `giveUp` when a member has been away for too long. */
  readonly waitForReturn: (giveUp: () => void) => Cancel;
  readonly announce: (change: PartyChange) => void;
  readonly onLeaderChange: (change: LeaderChange) => void;
}

/**
 * Stores the server's parties and invitations. Each method that makes a change returns undefined if
 * it succeeds, and otherwise the reason for the refusal.
 */
export class PartyStore {
  readonly #options: PartyStoreOptions;
  readonly #parties = new Map<string, PartyRecord>();
  /** The tick at which each invitation expires, by guest and then by host. The newest is last. */
  readonly #invitations = new WeakMap<Player, Map<Player, number>>();
  /** For each member who is away, the function that stops waiting for them. */
  readonly #away = new Map<string, Cancel>();

  constructor(options: PartyStoreOptions) {
    this.#options = options;
  }

  of(id: string): Party | undefined {
    return this.#parties.get(id)?.party;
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
    const before = this.#parties.get(leader.id);
    const { members } = this.#set(before?.leader ?? leader, [
      ...(before?.everyone ?? [leader]),
      guest,
    ]);
    this.#options.announce({ kind: 'joined', player: guest, recipients: members });
    return undefined;
  }

  leave(member: Player): PartyRefusal | undefined {
    const record = this.#parties.get(member.id);
    if (!record) return 'no-party';
    const { party } = record;
    const others = record.everyone.filter(({ id }) => id !== member.id);
    const online = party.members.filter(({ id }) => id !== member.id);
    const leader = others.find((other) => other === record.leader) ?? online[0] ?? others[0];
    for (const { id } of others.length > 1 ? [member] : record.everyone) this.#forget(id);
    const after = leader && others.length > 1 ? this.#set(leader, others) : undefined;

    this.#reportLeader(party, after?.leader ?? leader);

    const { announce } = this.#options;
    const recipients = online.length < party.members.length ? party.members : [...online, member];
    announce({ kind: 'left', player: member, recipients });
    if (after) this.#announceNewLeader(party, after);
    else if (online[0]) announce({ kind: 'ended', player: online[0], recipients: online });
    return undefined;
  }

  promote(member: Player): PartyRefusal | undefined {
    const record = this.#parties.get(member.id);
    if (!record) return 'no-party';
    const leader = record.party.members.find(({ id }) => id === member.id);
    if (!leader) return 'offline';
    const { members } = this.#set(leader, record.everyone);
    this.#reportLeader(record.party, leader);
    this.#options.announce({ kind: 'leads', player: leader, recipients: members });
    return undefined;
  }

  /** Keeps the place of a member who has disconnected, for a while. */
  disconnected(player: Player): void {
    const record = this.#parties.get(player.id);
    if (!record) return;
    this.#away.set(
      player.id,
      this.#options.waitForReturn(() => this.leave(player)),
    );
    const party = this.#set(record.leader, record.everyone);
    this.#reportLeader(record.party, party.leader);
    this.#options.announce({ kind: 'away', player, recipients: party.members });
    this.#announceNewLeader(record.party, party);
  }

  /** Gives a member who was away their place back. A leader leads again. */
  connected(player: Player): void {
    const record = this.#parties.get(player.id);
    if (!record) return;
    this.#stopWaiting(player.id);
    const current = (member: Player): Player => (member.id === player.id ? player : member);
    const party = this.#set(current(record.leader), record.everyone.map(current));
    this.#reportLeader(record.party, party.leader);
    this.#options.announce({ kind: 'back', player, recipients: party.members });
    this.#announceNewLeader(record.party, party);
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

  #set(leader: Player, everyone: readonly Player[]): Party {
    const isAway = ({ id }: Player): boolean => this.#away.has(id);
    const members = everyone.filter((member) => !isAway(member));
    const party = Object.freeze({
      leader: isAway(leader) ? (members[0] ?? leader) : leader,
      members: Object.freeze(members),
      away: Object.freeze(everyone.filter(isAway)),
    });
    for (const { id } of everyone) this.#parties.set(id, { leader, everyone, party });
    return party;
  }

  #reportLeader({ leader: from }: Party, to: Player | undefined): void {
    if (!to || to.id === from.id) return;
    this.#options.onLeaderChange({ from, to, left: !this.#parties.has(from.id) });
  }

  #announceNewLeader(before: Party, { leader, members }: Party): void {
    if (leader.id === before.leader.id) return;
    this.#options.announce({ kind: 'leads', player: leader, recipients: members });
  }

  #forget(id: string): void {
    this.#parties.delete(id);
    this.#stopWaiting(id);
  }

  #stopWaiting(id: string): void {
    this.#away.get(id)?.();
    this.#away.delete(id);
  }
}
