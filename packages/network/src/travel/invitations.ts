import { TICKS_PER_SECOND, type Minigame, type Player } from '@arenakit/core';
import { parties } from '@arenakit/matchmaking';
import { literal } from '@arenakit/text';
import { anyGame, type Context } from '../context.js';
import type { Message, Sender } from '../wire/messages.js';
import { Questions } from '../wire/questions.js';
import { EVERYONE } from '../wire/registry.js';

const INVITATION_TICKS = 60 * TICKS_PER_SECOND;

interface Invitation {
  readonly leader: Message<'invite'>['leader'];
  readonly server: string;
  readonly lapses: number;
}

/**
 * Invitations to players on other servers. A party is always on one server, so accepting one takes the
 * guest there. Each method gives the key of the message that says why not.
 */
export class Invitations {
  readonly #context: Context;
  readonly #questions = new Questions<boolean>();
  /** The newest last. */
  readonly #received = new WeakMap<Player, Invitation[]>();
  /** Those who have accepted and are on their way here, with who invited them. */
  readonly #coming = new Map<string, { readonly leader: Player; readonly mg: Minigame }>();

  constructor(context: Context) {
    const { station, engine } = context;
    this.#context = context;
    station.on('invite', (invitation, sender) => this.#deliver(invitation, sender));
    station.on('accept', (acceptance, sender) => this.#expect(acceptance, sender));
    station.on('agreed', ({ id, yes }) => this.#questions.answer(id, yes));
    engine.everyGame.on('server:connect', ({ player }) => {
      const { leader, mg } = this.#coming.get(player.id) ?? {};
      this.#coming.delete(player.id);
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
    const { station, engine } = this.#context;
    if ((mg.use(parties).of(player)?.leader ?? player) !== player)
      return 'arenakit.party.not-leader';
    // They may be a visitor, and gone when the guest arrives.
    if (engine.memberOf(player)) return 'arenakit.join.present';
    if (!station.online) return 'arenakit.join.no-network';
    const leader = { id: player.id, name: player.name };
    const post = (id: string): unknown =>
      station.post(EVERYONE, { type: 'invite', id, leader, guest, command });
    return (await this.#questions.ask(post, false)) ? undefined : 'arenakit.party.offline';
  }

  async accept(mg: Minigame, guest: Player, from?: string): Promise<string | undefined> {
    const { station, engine, peers, gateway, travelling } = this.#context;
    const named = ({ leader }: Invitation): boolean =>
      !from || leader.name.toLowerCase() === from.toLowerCase();
    const invitation = this.#open(guest).filter(named).at(-1);
    if (!invitation) return 'arenakit.party.not-invited';
    if (engine.memberOf(guest) || engine.isJoining(guest) || travelling.has(guest.id)) {
      return 'arenakit.join.present';
    }
    if (!station.online) return 'arenakit.join.no-network';
    const server = peers.get(invitation.server);
    if (!server) return 'arenakit.party.offline';

    const acceptance = {
      type: 'accept',
      game: mg.id,
      leader: invitation.leader.id,
      guest: guest.id,
    } as const;
    travelling.add(guest.id);
    const agreed = await this.#questions.ask(
      (id) => station.post(server.run, { ...acceptance, id }),
      false,
    );
    travelling.delete(guest.id);
    if (!agreed) return 'arenakit.party.offline';
    mg.locale.send(guest, 'arenakit.network.sending', { server: server.name });
    if (guest.online) gateway.transfer(guest, server);
    return undefined;
  }

  #open(guest: Player): Invitation[] {
    const { now } = this.#context.engine.scheduler;
    return (this.#received.get(guest) ?? []).filter(({ lapses }) => lapses > now);
  }

  #deliver({ id, leader, guest: name, command: value }: Message<'invite'>, sender: Sender): void {
    const { engine, station, gateway } = this.#context;
    const [guest, mg] = [engine.host.getPlayer(name), anyGame(this.#context)];
    if (!guest || !mg || !gateway.isClient(guest)) return;
    const others = this.#open(guest).filter((old) => old.leader.id !== leader.id);
    const lapses = engine.scheduler.now + INVITATION_TICKS;
    this.#received.set(guest, [...others, { leader, server: sender.name, lapses }]);
    const command = literal(value, { click: { action: 'suggest_command', value } });
    mg.locale.send(guest, 'arenakit.party.invitation', { name: leader.name, command });
    void station.post(sender.run, { type: 'agreed', id, yes: true });
  }

  #expect({ id, game, guest, ...acceptance }: Message<'accept'>, { run }: Sender): void {
    const { engine, station, games } = this.#context;
    const leader = engine.host.getPlayer(acceptance.leader);
    const mg = games.get(game)?.mg ?? anyGame(this.#context);
    const coming = leader && mg && !station.full ? { leader, mg } : undefined;
    if (coming) {
      this.#coming.set(guest, coming);
      engine.scheduler.after(INVITATION_TICKS, () => {
        if (this.#coming.get(guest) === coming) this.#coming.delete(guest);
      });
    }
    void station.post(run, { type: 'agreed', id, yes: coming !== undefined });
  }
}
