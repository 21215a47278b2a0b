import type { KnownPlayer } from '@arenakit/core';
import type { Entity, Player } from '@minecraft/server';
import type { BelongingsParts } from './belongings.js';
import { runKickCommand } from './kicking.js';
import { whereIs } from './movement.js';
import { BedrockPlayer } from './player.js';

const HUNGER_TICKS = 10;

/**
 * Tracks the players who are online. Restoring belongings needs a loaded chunk, so the engine is
 * told of an arrival or a respawn only when the player stands in a loaded chunk.
 */
export class OnlinePlayers {
  readonly byId = new Map<string, BedrockPlayer>();
  readonly #parts: BelongingsParts;
  readonly #arriving = new Map<string, Player>();

  constructor(parts: BelongingsParts) {
    const { world, gate } = parts.runtime;
    this.#parts = parts;
    // After a reload, some players are already online.
    for (const entity of world.getAllPlayers()) this.#arrive(entity);
    world.afterEvents.playerSpawn.subscribe(gate.after(({ player }) => this.#arrive(player)));
    world.beforeEvents.playerLeave.subscribe(gate.before(({ player }) => this.#leave(player)));
    // A connection can end without the event above.
    world.afterEvents.playerLeave.subscribe(
      gate.after(({ playerId }) => this.#leave({ id: playerId })),
    );
  }

  /** Returns undefined for any entity that the engine does not know as a player. */
  of(entity: Entity | undefined): BedrockPlayer | undefined {
    return entity && this.byId.get(entity.id);
  }

  get(idOrName: string): BedrockPlayer | undefined {
    return this.byId.get(idOrName) ?? this.byId.get(this.find(idOrName)?.id ?? '');
  }

  find(name: string): KnownPlayer | undefined {
    const known = this.#parts.runtime.world.getDynamicProperty(propertyOfName(name));
    return typeof known === 'string' ? (JSON.parse(known) as KnownPlayer) : undefined;
  }

  /** The kick waits for the next tick, when the game is writable and no action is running. */
  kick(id: string, reason: string): void {
    const { runtime } = this.#parts;
    const player = this.byId.get(id);
    if (!player || player.kickReason !== undefined) return;
    player.kickReason = reason;
    const { entity } = player.handle;
    runtime.server.system.run(
      runtime.gate.after(() => {
        if (entity.isValid && !runKickCommand(runtime, entity, reason))
          player.kickReason = undefined;
      }),
    );
  }

  /** An error for one player does not stop the tick for the others. */
  tick(): void {
    const { gate } = this.#parts.runtime;
    for (const entity of [...this.#arriving.values()]) gate.attempt(() => this.#arrive(entity));
    for (const player of this.byId.values()) gate.attempt(() => this.#poll(player));
  }

  #poll(player: BedrockPlayer): void {
    const { listener, tick } = this.#parts.runtime;
    if (!player.handle.entity.isValid) return;
    if (!player.dead) player.movement.poll(player);
    if (player.handChanged) {
      player.handChanged = false;
      listener?.heldChanged(player);
    }
    if (tick % HUNGER_TICKS === 0) {
      const { food, allowedFood } = player;
      if (food < allowedFood && listener?.mayStarve(player) === false) player.setFood(allowedFood);
      else player.allowedFood = food;
    }
    player.display.tick(player.handle.entity);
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
    const known = this.byId.get(id);
    if (!known) {
      // A script learns of a player only in the world, so a refusal is a kick.
      const refusal = listener?.reviewLogin?.({ id, name, address: undefined });
      if (refusal !== undefined && runKickCommand(this.#parts.runtime, entity, refusal)) return;
      const player = new BedrockPlayer(entity, this.#parts);
      this.byId.set(id, player);
      world.setDynamicProperty(propertyOfName(name), JSON.stringify({ id, name }));
      listener?.connected(player);
    } else if (known.dead) {
      known.dead = false;
      known.allowedFood = known.food;
      known.movement.location = whereIs(entity);
      known.belongings.setReceipt(known.receipt, (origin) => known.relocate(origin));
      listener?.respawned(known);
    }
  }

  #leave({ id }: Pick<Player, 'id'>): boolean {
    const player = this.byId.get(id);
    this.#arriving.delete(id);
    this.byId.delete(id);
    if (!player) return true;
    player.handle.online = false;
    try {
      player.display.forms.dismiss();
    } finally {
      this.#parts.runtime.listener?.disconnected(player);
    }
    return true;
  }
}

const propertyOfName = (name: string): string => `player:${name.toLowerCase()}`;
