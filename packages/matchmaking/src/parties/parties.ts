import { ExtensionList, guard } from '@arenakit/base';
import {
  carried,
  type CarriedState,
  TICKS_PER_SECOND,
  type Cancel,
  type Feature,
  type Player,
} from '@arenakit/core';
import {
  PartyStore,
  type LeaderChange,
  type Party,
  type PartyRefusal,
  type PartyChange,
} from './party-store.js';

/** The result of a change to a party. The players are not told about a refusal. */
export type PartyResult =
  { readonly ok: true } | { readonly ok: false; readonly reason: PartyRefusal };

/**
 * The server's parties. Every plugin sees the same parties. The members of a party get a message
 * about each change to it.
 */
export interface Parties {
  /** Returns the player's party, or undefined if the player is in none. */
  of(player: { readonly id: string }): Party | undefined;
  /** Invites a player for one minute. The party is created when the first guest accepts. */
  invite(leader: Player, guest: Player): PartyResult;
  /** Accepts the invitation from `leader`. Without `leader`, it accepts the newest invitation. */
  accept(guest: Player, leader?: Player): PartyResult;
  /**
   * Removes a player from their party. If the leader leaves, the member who joined first becomes
   * the leader. A player also leaves when they have been disconnected for a minute.
   */
  leave(member: Player): PartyResult;
  kick(leader: Player, member: Player): PartyResult;
  /** Makes another member the leader. */
  promote(leader: Player, member: Player): PartyResult;
  /**
   * Listens for changes. The listener receives the party's members from before and after the
   * change.
   */
  onChange(listener: (players: readonly Player[]) => void): Cancel;
  /** @internal Listens for a new leader, for whatever reason. It runs before `onChange`. */
  onLeaderChange(listener: (change: LeaderChange) => void): Cancel;
}

const INVITATION_SECONDS = 60;
const AWAY_SECONDS = 60;

const resultOf = (reason: PartyRefusal | undefined): PartyResult =>
  reason ? { ok: false, reason } : { ok: true };

/**
 * Parties are groups of players who join a round together or not at all.
 *
 * @example
 * ```ts
 * import { parties } from 'arenakit/match';
 *
 * mg.on('player:joined', ({ player }) => {
 *   const party = mg.use(parties).of(player);
 *   if (party) mg.log.info(`${player.name} is in the party of ${party.leader.name}.`);
 * });
 * ```
 */
export const parties: Feature<Parties> = {
  name: 'parties',
  shared: true,
  install(engine) {
    const listeners = new Set<(players: readonly Player[]) => void>();
    const leaderListeners = new ExtensionList<(change: LeaderChange) => void>();
    const store = new PartyStore({
      now: () => engine.scheduler.now,
      invitationTicks: INVITATION_SECONDS * TICKS_PER_SECOND,
      waitForReturn(giveUp) {
        const task = engine.scheduler.after(AWAY_SECONDS * TICKS_PER_SECOND, giveUp);
        return engine.onClose(() => task.cancel());
      },
      announce({ kind, player, recipients }: PartyChange) {
        const [firstGame] = engine.plugins.loaded;
        const readers = recipients.filter((reader) => engine.visibility.mayKnowOf(reader, player));
        firstGame?.locale.send(readers, `arenakit.party.${kind}`, { name: player.name });
        for (const listener of listeners) listener(recipients);
      },
      onLeaderChange: (change) => leaderListeners.all.forEach((listener) => listener(change)),
    });

    // These run before the games' own listeners, so that those find the parties up to date.
    const { everyGame } = engine;
    everyGame.on('server:disconnect', ({ player }) => store.disconnected(player), Number.MAX_VALUE);
    everyGame.on('server:connect', ({ player }) => store.connected(player), Number.MAX_VALUE);

    /** A replay restores a player's party, but only with the members who have joined the round. */
    const partyState: CarriedState<string[]> = {
      save: ({ id }) => store.of(id)?.members.map((member) => member.id),
      load(player, ids) {
        const [other] = ids.flatMap((id) =>
          id === player.id ? [] : (engine.host.getPlayer(id) ?? []),
        );
        const leader = other && (store.of(other.id)?.leader ?? other);
        if (leader && !store.invite(leader, player)) store.accept(player, leader);
      },
    };

    return (mg) => {
      mg.use(carried).define('arenakit.party', partyState);
      return {
        of: ({ id }) => store.of(id),
        invite: (leader, guest) => resultOf(store.invite(leader, guest)),
        accept: (guest, leader) => resultOf(store.accept(guest, leader)),
        leave: (member) => resultOf(store.leave(member)),
        kick: (leader, member) =>
          resultOf(store.checkLeaderOf(leader, member) ?? store.leave(member)),
        promote: (leader, member) =>
          resultOf(store.checkLeaderOf(leader, member) ?? store.promote(member)),
        onChange(listener) {
          const guarded = (players: readonly Player[]): void =>
            guard(mg.log, 'A listener to parties', listener, players);
          listeners.add(guarded);
          return mg.onClose(() => listeners.delete(guarded));
        },
        onLeaderChange: (listener) => mg.onClose(leaderListeners.register(listener)),
      };
    };
  },
};
