import type { Player } from '@arenakit/core';
import type { SharedFrames } from '../wire/protocol.js';
import type { PlayerEntity } from '../world/player-entity.js';
import { addToList, removeFromList, updateInList } from '../world/tab-list.js';
import type { PlaySession } from './play-session.js';

/**
 * Keeps each client's list of players. A client completes every name in that list, even a name that
 * is not shown in the tab list. So a vanished player is removed from the list of each client that
 * cannot see them.
 */
export class PlayerLists {
  readonly #sessions: ReadonlyMap<Player, PlaySession>;
  /** For each vanished player, the sessions whose list does not have them. */
  readonly #missingFrom = new Map<PlayerEntity, WeakSet<PlaySession>>();

  constructor(sessions: ReadonlyMap<Player, PlaySession>) {
    this.#sessions = sessions;
  }

  /** Sends a new client the players who are already here. */
  fill(session: PlaySession, others: readonly PlayerEntity[]): void {
    for (const missing of this.#missingFrom.values()) missing.add(session);
    send(session, addToList(others.filter((entity) => !this.#missingFrom.has(entity))));
  }

  add(entity: PlayerEntity): void {
    this.#sendAbout(entity, addToList([entity]));
  }

  remove(entity: PlayerEntity): void {
    this.#sendAbout(entity, removeFromList(entity));
    this.#missingFrom.delete(entity);
  }

  /** Sends the players' game modes, and whether they are shown in the tab list. */
  update(entities: readonly PlayerEntity[]): void {
    const known = entities.filter((entity) => !this.#missingFrom.has(entity));
    if (known.length > 0) {
      const frames = updateInList(known);
      for (const session of this.#sessions.values()) send(session, frames);
    }
    for (const entity of entities) {
      if (this.#missingFrom.has(entity)) this.#sendAbout(entity, updateInList([entity]));
    }
  }

  /** Call this as soon as a player's visibility changes, before their entity is sent to anyone. */
  updateVanishing(entity: PlayerEntity): void {
    const { player } = entity;
    if (!player.vanished && !this.#missingFrom.has(entity)) return;
    const missing = this.#missingFrom.get(entity) ?? new WeakSet();
    for (const session of this.#sessions.values()) {
      const hidden = player.vanished && !session.context.player.canSee(player);
      if (hidden === missing.has(session)) continue;
      if (hidden) missing.add(session);
      else missing.delete(session);
      send(session, hidden ? removeFromList(entity) : addToList([entity]));
    }
    if (player.vanished) this.#missingFrom.set(entity, missing);
    else this.#missingFrom.delete(entity);
  }

  #sendAbout(entity: PlayerEntity, frames: SharedFrames): void {
    const missing = this.#missingFrom.get(entity);
    for (const session of this.#sessions.values()) {
      if (!missing?.has(session)) send(session, frames);
    }
  }
}

function send({ context }: PlaySession, frames: SharedFrames): void {
  context.view.send(frames);
}
