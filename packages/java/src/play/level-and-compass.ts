import { blockAt, type Position } from '@arenakit/core';
import type { SessionContext } from './session-context.js';
import { dimensionOf } from './world-entry.js';

/** A packet stores the height of a block in 12 bits. A compass ignores the height. */
const MAX_HEIGHT = 2047;

/** Sends a client its experience bar, and the place that its compass points to. */
export class LevelAndCompassSync {
  readonly #context: SessionContext;
  #level = 0;
  #progress = 0;
  #compass: Position | undefined;
  #compassOutdated = false;

  constructor(context: SessionContext) {
    this.#context = context;
  }

  /** Call this after the client has entered a world, which empties its experience bar. */
  reset(): void {
    this.#level = 0;
    this.#progress = 0;
    this.#compassOutdated = this.#compass !== undefined;
  }

  update(): void {
    const { player, connection } = this.#context;
    const { level, levelProgress } = player.belongings;
    if (level !== this.#level || levelProgress !== this.#progress) {
      this.#level = level;
      this.#progress = levelProgress;
      connection.write('experience', { experienceBar: levelProgress, level, totalExperience: 0 });
    }
    if (player.compass !== this.#compass || this.#compassOutdated) this.#sendCompass();
  }

  /** A compass points to the spawn of the client's world, so the client is told of a new spawn. */
  #sendCompass(): void {
    const { player, connection } = this.#context;
    this.#compass = player.compass;
    this.#compassOutdated = false;
    const { x, y, z } = blockAt(player.compass ?? player.host.spawn);
    const position = { x, y: Math.max(-MAX_HEIGHT, Math.min(MAX_HEIGHT, y)), z };
    const dimension = dimensionOf(player.location.world);
    connection.write('spawn_position', connection.protocol.adapter.worldSpawn(position, dimension));
  }
}
