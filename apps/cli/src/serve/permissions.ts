import { kindOf } from '@arenakit/console/internal';
import type { DocumentCollection, DocumentFormat, Feature, Host } from '@arenakit/core';
import { HeadlessPlayer } from '@arenakit/headless';
import * as z from 'zod/mini';

interface Grants {
  readonly nodes: readonly string[];
}

/**
 * The key is the player's name in lower case, so a permission can be granted before the player
 * first connects.
 */
const GRANTS_FORMAT: DocumentFormat<Grants> = {
  collection: 'permissions',
  schema: z.object({ nodes: z.array(z.string()) }),
};

/**
 * Stores each player's permissions. A change reaches an online player at once, and its promise
 * resolves when the change is saved.
 */
export class Permissions {
  readonly #grants: DocumentCollection<Grants>;
  readonly #host: Host;

  constructor(grants: DocumentCollection<Grants>, host: Host) {
    this.#grants = grants;
    this.#host = host;
  }

  of(name: string): readonly string[] {
    return this.#grants.documents.get(name.toLowerCase())?.nodes ?? [];
  }

  grant(name: string, node: string): Promise<void> {
    return this.#set(name, [...new Set([...this.of(name), node.toLowerCase()])]);
  }

  revoke(name: string, node: string): Promise<void> {
    const others = this.of(name).filter((held) => held !== node.toLowerCase());
    return this.#set(name, others);
  }

  async #set(name: string, nodes: readonly string[]): Promise<void> {
    const key = name.toLowerCase();
    if (nodes.length > 0) this.#grants.set(key, { nodes });
    else this.#grants.delete(key);
    const player = this.#host.getPlayer(key);
    // A bot or a browser player may have the same name as a Minecraft player who is offline.
    if (player instanceof HeadlessPlayer && kindOf(player) === 'person') player.permissions = nodes;
    await this.#grants.flush([key]);
  }
}

export const permissions: Feature<Permissions> = {
  name: 'permissions',
  shared: true,
  install(engine) {
    const api = new Permissions(engine.collection(GRANTS_FORMAT), engine.host);
    return () => api;
  },
};
