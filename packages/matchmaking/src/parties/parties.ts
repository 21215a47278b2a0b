import { guard } from '@arenakit/base';
import {
  carried,
  type CarriedState,
  TICKS_PER_SECOND,
  type Cancel,
  type Feature,
  type Player,
} from '@arenakit/core';
import { PartyBook, type Party, type PartyRefusal, type PartyNews } from './book.js';

/** Nobody is told of a refusal. */
export type PartyResult =
  { readonly ok: true } | { readonly ok: false; readonly reason: PartyRefusal };

/** Parties belong to the server, so every plugin sees the same ones. Those concerned are told of each change. */
export interface Parties {
  of(player: { readonly id: string }): Party | undefined;
  /** The invitation lasts a minute. The party is made when the first one is accepted. */
  invite(leader: Player, guest: Player): PartyResult;
  /** Without a leader, the newest invitation. */
  accept(guest: Player, leader?: Player): PartyResult;
  /** A leader's place goes to the longest-standing member. A disconnect counts as leaving. */
  leave(member: Player): PartyResult;
  kick(leader: Player, member: Player): PartyResult;
  /** Hands the party over. */
  promote(leader: Player, member: Player): PartyResult;
  /** Hears who was in a party that has changed, or is now. */
  onChange(listener: (players: readonly Player[]) => void): Cancel;
}

const INVITATION_SECONDS = 60;

const resultOf = (reason: PartyRefusal | undefined): PartyResult =>
  reason ? { ok: false, reason } : { ok: true };

/** Groups of players who join rounds together or not at all. */
export const parties: Feature<Parties> = {
  name: 'parties',
  shared: true,
  install(engine) {
    const listeners = new Set<(players: readonly Player[]) => void>();
    const book = new PartyBook({
      now: () => engine.scheduler.now,
      invitationTicks: INVITATION_SECONDS * TICKS_PER_SECOND,
      onDisconnect: (player, cleanup) => engine.onDisconnect(player, cleanup),
      announce({ news, about, to }: PartyNews) {
        const [anyGame] = engine.plugins.loaded;
        anyGame?.locale.send(to, `arenakit.party.${news}`, { name: about.name });
        for (const listener of listeners) listener(to);
      },
    });

    /** Of their party, only those who have joined the round are in its replay. */
    const party: CarriedState<string[]> = {
      save: ({ id }) => book.of(id)?.members.map((member) => member.id),
      load(player, ids) {
        const [other] = ids.flatMap((id) =>
          id === player.id ? [] : (engine.host.getPlayer(id) ?? []),
        );
        const leader = other && (book.of(other.id)?.leader ?? other);
        if (leader && !book.invite(leader, player)) book.accept(player, leader);
      },
    };

    return (mg) => {
      mg.use(carried).define('arenakit.party', party);
      return {
        of: ({ id }) => book.of(id),
        invite: (leader, guest) => resultOf(book.invite(leader, guest)),
        accept: (guest, leader) => resultOf(book.accept(guest, leader)),
        leave: (member) => resultOf(book.leave(member)),
        kick: (leader, member) => resultOf(book.checkLeads(leader, member) ?? book.leave(member)),
        promote: (leader, member) =>
          resultOf(book.checkLeads(leader, member) ?? book.promote(member)),
        onChange(listener) {
          const guarded = (players: readonly Player[]): void =>
            guard(mg.log, 'A listener to parties', listener, players);
          listeners.add(guarded);
          return mg.onClose(() => listeners.delete(guarded));
        },
      };
    };
  },
};
