import type { Player } from '@arenakit/core';
import { Client, HeadlessPlayer, type HeadlessHost } from '@arenakit/headless';
import { HeadlessMob, Projectile, type Changes } from '@arenakit/headless/internal';
import { ContentEncoder, type ContentEncoders } from '../content/content-encoder.js';
import { AddressCounter } from '../login/address-limiter.js';
import type { Identity } from '../login/identity.js';
import type { ClientPreferences } from '../login/preferences.js';
import type { Settings } from '../options.js';
import type { JavaHostLog } from '../java-host-log.js';
import type { Connection } from '../wire/connection.js';
import { perVersion } from '../wire/protocol.js';
import { blockActionFrames } from '../world/block-effects.js';
import { showHardening, showSwitch } from '../world/block-reactions.js';
import { ContainerLids } from '../world/container-lids.js';
import { ChunkTracker } from '../world/chunk-tracker.js';
import type { PlayerEntity } from '../world/player-entity.js';
import { EntityTracker } from '../world/entity-tracker.js';
import { anvilSound, explosionFrames, ignitingSound } from '../world/explosion-effects.js';
import { ARROW_HIT_PLAYER } from '../world/projectile-sounds.js';
import { ClientView } from '../world/client-view.js';
import { CombatFeedback } from './combat-feedback.js';
import { PlayerLists } from './player-lists.js';
import { PlaySession } from './play-session.js';

type HostListeners = { readonly [Change in keyof Changes]?: (...details: Changes[Change]) => void };

/** Owns the sessions of all playing clients. It listens to the host, and shows them each change. */
export class SessionManager {
  readonly playersByAddress: AddressCounter;
  readonly #host: HeadlessHost;
  readonly #settings: Settings;
  readonly #log: JavaHostLog;
  readonly #encoders: ContentEncoders;
  readonly #chunkTracker: ChunkTracker;
  readonly #entityTracker: EntityTracker;
  readonly #lids: ContainerLids;
  readonly #sessions = new Map<Player, PlaySession>();
  readonly #playerLists = new PlayerLists(this.#sessions);
  /** The players whose game mode or visibility may have changed in this tick. */
  readonly #changedPlayers = new Set<PlayerEntity>();
  readonly #unsubscribe: (() => void)[];

  constructor(host: HeadlessHost, settings: Settings, log: JavaHostLog) {
    this.#host = host;
    this.#settings = settings;
    this.#log = log;
    this.playersByAddress = new AddressCounter(settings.connectionsPerAddress);
    const skinOf = (name: string): Identity['properties'] =>
      this.#entityOf(host.getPlayer(name))?.skin ?? [];
    this.#encoders = perVersion((protocol) => new ContentEncoder(log, skinOf, protocol));
    this.#chunkTracker = new ChunkTracker(this.#encoders, log);
    this.#lids = new ContainerLids(this.#chunkTracker);
    this.#entityTracker = new EntityTracker(this.#chunkTracker, this.#encoders, log);
    for (const player of host.players) this.#entityTracker.addPlayer(player);
    for (const world of host.worlds) {
      for (const entity of world.entities.all) this.#entityTracker.addObject(entity);
    }
    const changes = Object.keys(this.#hostListeners) as (keyof Changes)[];
    this.#unsubscribe = changes.map((change) => this.#subscribe(change));
  }

  get clientCount(): number {
    return this.#sessions.size;
  }

  /** The number of clients that the server list shows. It leaves out vanished players. */
  get shownClientCount(): number {
    return [...this.#sessions.values()].filter(({ context }) => !context.player.vanished).length;
  }

  connectionOf(player: Player): Connection | undefined {
    return this.#sessions.get(player)?.context.connection;
  }

  /** Kicks the player's client if its link is dead. Resolves when that is known. */
  async probe(player: Player): Promise<void> {
    await this.#sessions.get(player)?.keepAlive.probe();
  }

  /** Returns the address that a proxy has forwarded, or else the address of the socket. */
  addressOf(player: Player): string | undefined {
    return this.#sessions.get(player)?.context.address;
  }

  admit(connection: Connection, identity: Identity, preferences: ClientPreferences): void {
    const { id, name } = identity;
    const { limits, permissionsOf } = this.#settings;
    const permissions = permissionsOf({ id, name });
    const address = identity.address ?? connection.remoteAddress;
    const player = new HeadlessPlayer(this.#host, { id, name, address, permissions });
    const others = [...this.#entityTracker.playerEntities.values()];
    const entity = this.#entityTracker.addPlayer(player, identity);
    const stopCounting = this.playersByAddress.add(address);
    connection.onEnd = (reason) => {
      stopCounting();
      this.#endSession(player, reason);
    };
    const client = new Client(player);
    const view = new ClientView(player, connection, this.#chunkTracker);
    const context = {
      connection,
      address,
      player,
      client,
      entity,
      view,
      lids: this.#lids,
      encoder: this.#encoders(connection.protocol),
      encoders: this.#encoders,
      limits,
      log: this.#log,
    };
    const session = new PlaySession(context, this.#settings, preferences);
    this.#sessions.set(player, session);
    this.#playerLists.fill(session, others);
    this.#host.connect(player);
    client.stowCursor();
    connection.run(() => session.update());
  }

  close(reason: string): void {
    for (const { context } of this.#sessions.values()) context.connection.kick(reason);
    for (const unsubscribe of this.#unsubscribe) unsubscribe();
  }

  readonly #combat = new CombatFeedback({
    entityOf: (player) => this.#entityOf(player),
    mobEntity: (mob) => this.#entityTracker.mobEntity(mob),
    contextOf: (player) => this.#sessions.get(player)?.context,
  });

  readonly #hostListeners: HostListeners = {
    tick: () => this.#tick(),
    block: (world, position) => this.#chunkTracker.markChanged(world, position),
    'block-action': (player, action) => {
      const entity = this.#entityOf(player);
      const frames =
        entity?.hasViewers && blockActionFrames(action, this.#encoders, this.#host.ticks);
      if (frames) entity.queueForViewers(frames);
    },
    switched: (world, position, by) => showSwitch(this.#chunkTracker, world, position, by),
    hardened: (world, position) => showHardening(this.#chunkTracker, world, position),
    'name-tag': (player) => this.#markNameChanged(player),
    'entity-added': (entity) => this.#entityTracker.addObject(entity),
    'entity-moved': (entity) => this.#entityTracker.markMoved(entity),
    'entity-collected': (entity, by, count) => this.#entityTracker.showPickup(entity, by, count),
    'entity-removed': (entity) => this.#entityTracker.removeObject(entity),
    'entity-named': (entity) => this.#entityTracker.labels.markNamed(entity),
    'item-changed': (dropped) => this.#entityTracker.showItemChange(dropped),
    'mob-hurt': (...hit) => this.#combat.mobHurt(...hit),
    'mob-swung': (mob) => this.#entityTracker.mobEntity(mob)?.showSwing(),
    'mob-died': (mob, damage) => {
      if (mob instanceof HeadlessMob) this.#entityTracker.showDeath(mob, damage);
    },
    'projectile-hit': (projectile, victim) => {
      if (!(projectile instanceof Projectile)) return;
      this.#entityTracker.showHit(projectile);
      if (!victim || projectile.kind !== 'arrow') return;
      this.#sessions.get(projectile.shooter)?.hud.playSound(ARROW_HIT_PLAYER);
    },
    exploded: (world, explosion) =>
      this.#chunkTracker.broadcastAt(world, explosion.position, explosionFrames(explosion)),
    'anvil-landed': (world, at) => this.#chunkTracker.broadcastAt(world, at, anvilSound(at)),
    ignited: (player, at, item) => this.#entityOf(player)?.broadcast(ignitingSound(at, item)),
    connected: (player) => {
      this.#playerLists.add(this.#entityOf(player) ?? this.#entityTracker.addPlayer(player));
    },
    disconnected: (player) => {
      this.connectionOf(player)?.kick(player.kickReason ?? 'The server disconnected you');
      if (!player.nameTagShown) this.#markNameChanged(player);
      const entity = this.#entityTracker.removePlayer(player);
      if (!entity) return;
      this.#changedPlayers.delete(entity);
      this.#playerLists.remove(entity);
    },
    teleported: (player) => {
      const entity = this.#entityOf(player);
      if (entity) entity.teleported = true;
      this.#sessions.get(player)?.teleported();
    },
    abilities: (player) => this.#markChanged(player),
    visibility: (player) => {
      const entity = this.#entityOf(player);
      if (entity) this.#playerLists.updateVanishing(entity);
      this.#markChanged(player);
    },
    message: (player, text) => this.#sessions.get(player)?.hud.showMessage(text),
    title: (player, title) => this.#sessions.get(player)?.hud.showTitle(title),
    'action-bar': (player, text) => this.#sessions.get(player)?.hud.showActionBar(text),
    sound: (player, sound, at) => this.#sessions.get(player)?.hud.playSound(sound, at),
    particles: (player, particles) => this.#sessions.get(player)?.hud.showParticles(particles),
    'boss-bar': (player, id) => this.#sessions.get(player)?.hud.bossBars.markChanged(id),
    sidebar: (player) => this.#sessions.get(player)?.hud.scoreboard.markChanged(),
    'name-color': (player, name) => this.#sessions.get(player)?.hud.nameColors.markChanged(name),
    'resource-pack': (player, pack) => this.#sessions.get(player)?.hud.offerResourcePack(pack),
    pushed: (player, velocity) => this.#sessions.get(player)?.pushed(velocity),
    hurt: (...hit) => this.#combat.hurt(...hit),
    struck: (...blow) => this.#combat.struck(...blow),
    blocked: (player, disabledTicks) => this.#combat.blocked(player, disabledTicks),
    'totem-used': (player) => this.#combat.totemUsed(player),
    consumed: (player, item) => {
      this.#combat.consumed(player, item);
      this.#sessions.get(player)?.consumed();
    },
    died: (player, damage) => {
      this.#combat.died(player);
      this.#sessions.get(player)?.vitals.died(damage);
    },
    respawned: (player) => this.#sessions.get(player)?.respawned(),
  };

  /** The host's listeners must not throw, so errors are caught and logged. */
  #subscribe(change: keyof Changes): () => void {
    const listener = this.#hostListeners[change] as (...details: unknown[]) => void;
    const task = `show clients the host's "${change}"`;
    const guarded = (...details: unknown[]): void =>
      this.#log.attempt(task, () => listener(...details));
    this.#host.changes.on(change, guarded);
    return () => this.#host.changes.off(change, guarded);
  }

  #tick(): void {
    const sessions = this.#sessions;
    for (const session of sessions.values())
      session.context.connection.run(() => session.finishActions());
    const changedPlayers = [...this.#changedPlayers];
    this.#changedPlayers.clear();
    if (changedPlayers.length > 0) this.#playerLists.update(changedPlayers);
    for (const entity of changedPlayers) {
      this.#log.attempt('show a player', () => entity.updateVisibilityForAll());
    }
    this.#entityTracker.update();
    this.#chunkTracker.sendChanges();
    for (const session of sessions.values()) session.context.connection.run(() => session.update());
  }

  #endSession(player: HeadlessPlayer, reason: string | undefined): void {
    this.#sessions.get(player)?.end();
    this.#sessions.delete(player);
    if (reason) this.#log.write('info', `${player.name} was kicked: ${reason}`);
    this.#host.disconnect(player);
  }

  #entityOf(player: Player | undefined): PlayerEntity | undefined {
    return player && this.#entityTracker.playerEntities.get(player);
  }

  #markNameChanged({ name }: HeadlessPlayer): void {
    for (const { hud } of this.#sessions.values()) hud.nameColors.markChanged(name);
  }

  #markChanged(player: HeadlessPlayer): void {
    const entity = this.#entityOf(player);
    if (entity) this.#changedPlayers.add(entity);
  }
}
