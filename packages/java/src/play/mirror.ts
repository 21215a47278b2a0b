import type { Damage, Player } from '@arenakit/core';
import { Client, HeadlessPlayer, type HeadlessHost } from '@arenakit/headless';
import type { Changes } from '@arenakit/headless/internal';
import type { Text } from '@arenakit/text';
import { Catalogue } from '../content/catalogue.js';
import { textNbt } from '../content/text.js';
import type { Identity } from '../login/identity.js';
import type { Preferences } from '../login/preferences.js';
import type { Settings } from '../options.js';
import type { Report } from '../report.js';
import type { Connection } from '../wire/connection.js';
import { packet } from '../wire/packets.js';
import { Atlas } from '../world/atlas.js';
import type { Figure } from '../world/figure.js';
import { Population } from '../world/population.js';
import { addToList, removeFromList, updateInList } from '../world/tab-list.js';
import { View } from '../world/view.js';
import { hurtPacket, knockbackPacket } from './melee.js';
import { Session } from './session.js';

type Reactions = { readonly [Change in keyof Changes]?: (...details: Changes[Change]) => void };

/** Follows all that happens on the host, and shows it to the clients in play. */
export class Mirror {
  readonly #host: HeadlessHost;
  readonly #settings: Settings;
  readonly #report: Report;
  readonly #catalogue: Catalogue;
  readonly #atlas: Atlas;
  readonly #population: Population;
  readonly #sessions = new Map<Player, Session>();
  /** Whose game mode or visibility may have changed in this tick. */
  readonly #restyled = new Set<Figure>();
  /** So that a message to many is serialised once. */
  readonly #messages = new WeakMap<Text, Buffer>();
  readonly #unsubscribe: (() => void)[];

  constructor(host: HeadlessHost, settings: Settings, report: Report) {
    this.#host = host;
    this.#settings = settings;
    this.#report = report;
    this.#catalogue = new Catalogue(
      report,
      (name) => this.#figureOf(host.getPlayer(name))?.skin ?? [],
    );
    this.#atlas = new Atlas(this.#catalogue, report);
    this.#population = new Population(this.#atlas, this.#catalogue, report);
    for (const player of host.players) this.#population.addPlayer(player);
    for (const world of host.worlds) {
      for (const item of world.items.all) this.#population.addItem(world, item);
    }
    const changes = Object.keys(this.#reactions) as (keyof Changes)[];
    this.#unsubscribe = changes.map((change) => this.#subscribe(change));
  }

  get clients(): number {
    return this.#sessions.size;
  }

  connectionOf(player: Player): Connection | undefined {
    return this.#sessions.get(player)?.link.connection;
  }

  admit(connection: Connection, identity: Identity, preferences: Preferences): void {
    const { id, name } = identity;
    const { limits, permissionsOf } = this.#settings;
    const permissions = permissionsOf({ id, name });
    const player = new HeadlessPlayer(this.#host, { id, name, permissions });
    const others = addToList([...this.#population.figures.values()]);
    const figure = this.#population.addPlayer(player, identity);
    connection.onEnd = (reason) => this.#dismiss(player, reason);
    const client = new Client(player);
    const view = new View(player, connection, this.#atlas);
    const link = { connection, player, client, figure, view, catalogue: this.#catalogue, limits };
    const session = new Session(link, this.#settings, preferences);
    this.#sessions.set(player, session);
    connection.send(others);
    this.#host.connect(player);
    client.stowCursor();
    connection.run(() => session.update());
  }

  close(reason: string): void {
    for (const { link } of this.#sessions.values()) link.connection.kick(reason);
    for (const unsubscribe of this.#unsubscribe) unsubscribe();
  }

  readonly #reactions: Reactions = {
    tick: () => this.#tick(),
    block: (world, position) => this.#atlas.noteChange(world, position),
    'item-dropped': (world, item) => this.#population.addItem(world, item),
    'item-removed': (_, item) => this.#population.removeItem(item),
    connected: (player) => {
      this.#broadcast(addToList([this.#figureOf(player) ?? this.#population.addPlayer(player)]));
    },
    disconnected: (player) => {
      this.connectionOf(player)?.kick('The server disconnected you');
      const figure = this.#population.removePlayer(player);
      if (!figure) return;
      this.#restyled.delete(figure);
      this.#broadcast(removeFromList(figure));
    },
    teleported: (player) => {
      const figure = this.#figureOf(player);
      if (figure) figure.teleported = true;
      this.#sessions.get(player)?.teleported();
    },
    abilities: (player) => this.#restyle(player),
    visibility: (player) => this.#restyle(player),
    message: (player, text) => this.connectionOf(player)?.send(this.#chat(text)),
    title: (player, title) => this.#sessions.get(player)?.hud.showTitle(title),
    'action-bar': (player, text) => this.#sessions.get(player)?.hud.showActionBar(text),
    sound: (player, sound) => this.#sessions.get(player)?.hud.playSound(sound),
    'boss-bar': (player, id) => this.#sessions.get(player)?.hud.bossBars.noteChange(id),
    sidebar: (player) => this.#sessions.get(player)?.hud.scoreboard.noteChange(),
    'name-color': (player, name) => this.#sessions.get(player)?.hud.nameColors.noteChange(name),
    'resource-pack': (player, pack) => this.#sessions.get(player)?.hud.offerResourcePack(pack),
    pushed: (player, velocity) => this.#sessions.get(player)?.pushed(velocity),
    hurt: (player, damage) => this.#hurt(player, damage),
    died: (player, damage) => this.#sessions.get(player)?.vitals.died(damage),
    respawned: (player) => this.#sessions.get(player)?.respawned(),
  };

  /** The host's listeners must not throw. */
  #subscribe(change: keyof Changes): () => void {
    const react = this.#reactions[change] as (...details: unknown[]) => void;
    const what = `show clients the host's "${change}"`;
    const guarded = (...details: unknown[]): void =>
      this.#report.attempt(what, () => react(...details));
    this.#host.changes.on(change, guarded);
    return () => this.#host.changes.off(change, guarded);
  }

  #tick(): void {
    const sessions = this.#sessions;
    for (const session of sessions.values()) session.link.connection.run(() => session.act());
    const restyled = [...this.#restyled];
    this.#restyled.clear();
    if (restyled.length > 0) this.#broadcast(updateInList(restyled));
    for (const figure of restyled) {
      this.#report.attempt('show a player', () => figure.reconsiderAll());
    }
    this.#population.update();
    this.#atlas.sendChanges();
    for (const session of sessions.values()) session.link.connection.run(() => session.update());
  }

  #dismiss(player: HeadlessPlayer, reason: string | undefined): void {
    this.#sessions.get(player)?.end();
    this.#sessions.delete(player);
    if (reason) this.#report.note('info', `${player.name} was kicked: ${reason}`);
    this.#host.disconnect(player);
  }

  #figureOf(player: Player | undefined): Figure | undefined {
    return player && this.#population.figures.get(player);
  }

  #restyle(player: HeadlessPlayer): void {
    const figure = this.#figureOf(player);
    if (figure) this.#restyled.add(figure);
  }

  #hurt(player: HeadlessPlayer, damage: Damage): void {
    const [victim, attacker] = [this.#figureOf(player), this.#figureOf(damage.attacker)];
    if (!victim) return;
    const flinch = hurtPacket(victim, damage, attacker);
    victim.broadcast(flinch);
    const connection = this.connectionOf(player);
    connection?.send(flinch);
    if (attacker && !player.frozen) connection?.send(knockbackPacket(victim, attacker));
  }

  #chat(text: Text): Buffer {
    const frame =
      this.#messages.get(text) ??
      packet('system_chat', { content: textNbt(text), isActionBar: false });
    this.#messages.set(text, frame);
    return frame;
  }

  #broadcast(frame: Buffer): void {
    for (const { link } of this.#sessions.values()) link.connection.send(frame);
  }
}
