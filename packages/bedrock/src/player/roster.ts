import type { KnownPlayer } from '@arenakit/core';
import type { Entity, Player } from '@minecraft/server';
import type { BelongingsParts } from './belongings.js';
import { whereIs } from './movement.js';
import { BedrockPlayer } from './player.js';

const HUNGER_TICKS = 10;

/**
 * Who is online. Giving belongings back needs a loaded chunk, so the engine hears of an arrival or a
 * respawn only once the player stands in one.
 */
export class Roster {
  readonly players = new Map<string, BedrockPlayer>();
  readonly #parts: BelongingsParts;
  readonly #arriving = new Map<string, Player>();

  constructor(parts: BelongingsParts) {
    const { world, gate } = parts.runtime;
    this.#parts = parts;
    // After a reload, they are here already.
    for (const entity of world.getAllPlayers()) this.#arrive(entity);
    world.afterEvents.playerSpawn.subscribe(gate.after(({ player }) => this.#arrive(player)));
    world.beforeEvents.playerLeave.subscribe(gate.before(({ player }) => this.#leave(player)));
    // For a connection that ends without the event above.
    world.afterEvents.playerLeave.subscribe(
      gate.after(({ playerId }) => this.#leave({ id: playerId })),
    );
  }

  /** Undefined for anyone and anything that the engine has not been told of. */
  of(entity: Entity | undefined): BedrockPlayer | undefined {
    return entity && this.players.get(entity.id);
  }

  get(idOrName: string): BedrockPlayer | undefined {
    return this.players.get(idOrName) ?? this.players.get(this.find(idOrName)?.id ?? '');
  }

  find(name: string): KnownPlayer | undefined {
    const known = this.#parts.runtime.world.getDynamicProperty(knownAs(name));
    return typeof known === 'string' ? (JSON.parse(known) as KnownPlayer) : undefined;
  }

  /** One player's fault does not cost the others their tick. */
  tick(): void {
    const { gate } = this.#parts.runtime;
    for (const entity of [...this.#arriving.values()]) gate.attempt(() => this.#arrive(entity));
    for (const player of this.players.values()) gate.attempt(() => this.#poll(player));
  }

  #poll(player: BedrockPlayer): void {
    const { listener, tick } = this.#parts.runtime;
    if (!player.body.entity.isValid) return;
    if (!player.dead) player.movement.poll(player);
    if (player.handChanged) {
      player.handChanged = false;
      listener?.heldChanged(player);
    }
    if (tick % HUNGER_TICKS === 0) {
      const { food, fed } = player;
      if (food < fed && listener?.mayStarve(player) === false) player.setFood(fed);
      else player.fed = food;
    }
    player.display.tick(player.body.entity);
  }

  #arrive(entity: Player): void {
    const { world, listener } = this.#parts.runtime;
    this.#arriving.delete(entity.id);
    if (!entity.isValid) return;
    const { id, name, dimension, location } = entity;
    if (!dimension.isChunkLoaded({ ...location, y: dimension.heightRange.min })) {
      this.#arriving.set(id, entity);
      return;
    }
    const known = this.players.get(id);
    if (!known) {
      const player = new BedrockPlayer(entity, this.#parts);
      this.players.set(id, player);
      world.setDynamicProperty(knownAs(name), JSON.stringify({ id, name }));
      listener?.connected(player);
    } else if (known.dead) {
      known.dead = false;
      known.fed = known.food;
      known.movement.location = whereIs(entity);
      known.belongings.setReceipt(known.receipt, (origin) => known.relocate(origin));
      listener?.respawned(known);
    }
  }

  #leave({ id }: Pick<Player, 'id'>): boolean {
    const player = this.players.get(id);
    this.#arriving.delete(id);
    this.players.delete(id);
    if (!player) return true;
    player.body.online = false;
    try {
      player.display.forms.dismiss();
    } finally {
      this.#parts.runtime.listener?.disconnected(player);
    }
    return true;
  }
}

const knownAs = (name: string): string => `player:${name.toLowerCase()}`;
