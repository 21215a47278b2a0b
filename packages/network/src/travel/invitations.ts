import { TICKS_PER_SECOND, type Minigame, type Player } from '@arenakit/core';
import { parties } from '@arenakit/matchmaking';
import { literal } from '@arenakit/text';
import { firstGame, type NetworkContext } from '../context.js';
import type { Message, Sender } from '../wire/messages.js';
import { PendingRequests } from '../wire/pending-requests.js';
import { EVERYONE } from '../wire/redis-store.js';
import type { Transfers } from './transfers.js';

const INVITATION_TICKS = 60 * TICKS_PER_SECOND;

/** A player on another server. Their permissions are not known here. */
const STRANGER = { hasPermission: (): boolean => false };

interface Invitation {
  readonly leader: Message<'invite'>['leader'];
  readonly server: string;
  readonly expiresAt: number;
}

/**
 * Handles party invitations between servers. A party is always on one server, so a guest who
 * accepts is sent to the leader's server. If `invite` or `accept` fails, it returns the key of the
 * message that says why.
 */
export class Invitations {
  readonly #context: NetworkContext;
  readonly #transfers: Transfers;
  readonly #requests: PendingRequests<boolean>;
  /** The invitations that each local player has received. The newest is last. */
  readonly #received = new WeakMap<Player, Invitation[]>();
  /** The guests who have accepted and are on their way here, by id, each with their leader. */
  readonly #expectedGuests = new Map<string, { readonly leader: Player; readonly mg: Minigame }>();

  constructor(context: NetworkContext, transfers: Transfers) {
    const { bus, engine } = context;
    this.#context = context;
    this.#transfers = transfers;
    this.#requests = new PendingRequests(context.replyTimeoutMs);
    bus.on('invite', (invitation, sender) => this.#deliver(invitation, sender));
    bus.on('accept', (acceptance, sender) => this.#expect(acceptance, sender));
    bus.on('agreed', ({ id, yes }) => this.#requests.answer(id, yes));
    engine.everyGame.on('server:connect', ({ player }) => {
      const { leader, mg } = this.#expectedGuests.get(player.id) ?? {};
      this.#expectedGuests.delete(player.id);
      if (!leader || !mg || context.games.get(mg.id)?.mg !== mg) return;
      const invited = mg.use(parties).invite(leader, player);
      const result = invited.ok ? mg.use(parties).accept(player, leader) : invited;
      if (!result.ok) mg.locale.send(player, 'arenakit.party.not-invited');
    });
  }

  async invite(
    mg: Minigame,
    player: Player,
    guest: string,
    command: string,
  ): Promise<string | undefined> {
    const { bus, engine } = this.#context;
    if ((mg.use(parties).of(player)?.leader ?? player) !== player)
      return 'arenakit.party.not-leader';
    // A leader who is in a round may be a visitor, who would be gone when the guest arrives.
    if (engine.memberOf(player)) return 'arenakit.join.present';
    if (!bus.online) return 'arenakit.join.no-network';
    const leader = { id: player.id, name: engine.visibility.namesFor(STRANGER, [player]) };
    const send = (id: string): unknown =>
      bus.send(EVERYONE, { type: 'invite', id, leader, guest, command });
    return (await this.#requests.ask(send, false)) ? undefined : 'arenakit.party.offline';
  }

  async accept(mg: Minigame, guest: Player, from?: string): Promise<string | undefined> {
    const { bus, engine, peers, travelling } = this.#context;
    const isFromLeader = ({ leader }: Invitation): boolean =>
      !from || leader.name.toLowerCase() === from.toLowerCase();
    const invitation = this.#openInvitations(guest).filter(isFromLeader).at(-1);
    if (!invitation) return 'arenakit.party.not-invited';
    if (engine.memberOf(guest) || engine.isJoining(guest) || travelling.has(guest.id)) {
      return 'arenakit.join.present';
    }
    if (!bus.online) return 'arenakit.join.no-network';
    const server = peers.get(invitation.server);
    if (!server) return 'arenakit.party.offline';

    const acceptance = {
      type: 'accept',
      game: mg.id,
      leader: invitation.leader.id,
      guest: guest.id,
    } as const;
    travelling.add(guest.id);
    const agreed = await this.#requests.ask(
      (id) => bus.send(server.run, { ...acceptance, id }),
      false,
    );
    travelling.delete(guest.id);
    if (!agreed) return 'arenakit.party.offline';
    mg.locale.send(guest, 'arenakit.network.sending', { server: server.name });
    if (guest.online) this.#transfers.send(guest, server);
    return undefined;
  }

  #openInvitations(guest: Player): Invitation[] {
    const { now } = this.#context.engine.scheduler;
    return (this.#received.get(guest) ?? []).filter(({ expiresAt }) => expiresAt > now);
  }

  #deliver({ id, leader, guest: name, command: value }: Message<'invite'>, sender: Sender): void {
    const { engine, bus, gateway } = this.#context;
    const guest = engine.host.getPlayer(name);
    const mg = firstGame(this.#context);
    if (!guest || !mg || !gateway.isClient(guest) || engine.visibility.isVanished(guest)) return;
    const others = this.#openInvitations(guest).filter((old) => old.leader.id !== leader.id);
    const expiresAt = engine.scheduler.now + INVITATION_TICKS;
    this.#received.set(guest, [...others, { leader, server: sender.name, expiresAt }]);
    const command = literal(value, { click: { action: 'suggest_command', value } });
    mg.locale.send(guest, 'arenakit.party.invitation', { name: leader.name, command });
    void bus.send(sender.run, { type: 'agreed', id, yes: true });
  }

  #expect({ id, game, guest, ...acceptance }: Message<'accept'>, { run }: Sender): void {
    const { engine, bus, games } = this.#context;
    const leader = engine.host.getPlayer(acceptance.leader);
    const mg = games.get(game)?.mg ?? firstGame(this.#context);
    const expected = leader && mg && !bus.full ? { leader, mg } : undefined;
    if (expected) {
      this.#expectedGuests.set(guest, expected);
      engine.scheduler.after(INVITATION_TICKS, () => {
        if (this.#expectedGuests.get(guest) === expected) this.#expectedGuests.delete(guest);
      });
    }
    void bus.send(run, { type: 'agreed', id, yes: expected !== undefined });
  }
}
