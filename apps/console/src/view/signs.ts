import {
  blockKey,
  blockType,
  isSign,
  signLines,
  UnsupportedError,
  type Block,
  type Location,
  type Minigame,
} from '@arenakit/core';
import { withoutNamespace } from '@arenakit/core/internal';
import type { HeadlessHost } from '@arenakit/headless';
import type { Lobby } from '@arenakit/lobby';
import { lineOf } from './lines.js';
import type { Sign } from './state.js';

const MAX_SIGNS = 24;

function lobbyOf(mg: Minigame): Lobby | undefined {
  try {
    return mg.lobby;
  } catch (error) {
    if (error instanceof UnsupportedError) return undefined;
    throw error;
  }
}

/** Describes one arena's lobby signs. It reads them from the blocks that players see. */
export class ArenaSigns {
  readonly mg: Minigame;
  readonly arena: string;
  readonly #lobby: Lobby | undefined;
  readonly #places = new Map<string, Location>();

  constructor(mg: Minigame, arena: string) {
    this.mg = mg;
    this.arena = arena;
    this.#lobby = lobbyOf(mg);
    for (const sign of this.#lobby?.signs ?? []) if (sign.arena === arena) this.#add(sign.location);
  }

  /** Is called when a block changes. A new lobby sign is found here, because the lobby draws it. */
  blockChanged(location: Location, block: Block): void {
    if (isSign(block) && this.#isOwn(location)) this.#add(location);
  }

  describe(host: HeadlessHost): Sign[] {
    return [...this.#places].flatMap(([key, location]) => {
      const block = host.getWorld(location.world)?.getBlock(location);
      if (!this.#isOwn(location)) this.#places.delete(key);
      if (!block || !isSign(block) || !this.#places.has(key)) return [];
      const type = withoutNamespace(blockType(block));
      return { type, at: location, lines: signLines(block).map(lineOf) };
    });
  }

  #isOwn(location: Location): boolean {
    return this.#lobby?.getSign(location)?.arena === this.arena;
  }

  #add(location: Location): void {
    const key = `${location.world} ${blockKey(location)}`;
    if (this.#places.size < MAX_SIGNS) this.#places.set(key, location);
  }
}
