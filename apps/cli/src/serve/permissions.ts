import { kindOf } from '@arenakit/console/internal';
import type {
  DocumentCollection,
  DocumentFormat,
  Feature,
  Host,
  KnownPlayer,
} from '@arenakit/core';
import { HeadlessPlayer } from '@arenakit/headless';
import * as z from 'zod/mini';
import { accountByName, accountOf, type Account } from './access/accounts.js';

interface Grants {
  readonly nodes: readonly string[];
  /** The name under which an id first got permissions. */
  readonly name?: string | undefined;
}

/**
 * The key is an account's key. A permission can be granted to a name before that player first
 * connects.
 */
const GRANTS_FORMAT: DocumentFormat<Grants> = {
  collection: 'permissions',
  schema: z.object({ nodes: z.array(z.string()), name: z.optional(z.string()) }),
};

const asAccount = (who: Account | string): Account =>
  typeof who === 'string' ? accountByName(who) : who;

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

  get loaded(): Promise<void> {
    return this.#grants.loaded;
  }

  /** Every account that has a permission. */
  get accounts(): Account[] {
    return Array.from(this.#grants.documents, ([key, { name = key }]) => ({ key, name }));
  }

  /** True if any account can grant permissions. */
  get hasOp(): boolean {
    const all = Array.from(this.#grants.documents.values(), ({ nodes }) => nodes).flat();
    return all.some((node) => ['*', 'arenakit.*', 'arenakit.op'].includes(node));
  }

  /** Returns an account's permissions, with those that are still stored under its name. */
  of(who: Account | string): readonly string[] {
    const { key, name } = asAccount(who);
    return [...new Set([...this.#stored(key), ...this.#stored(name.toLowerCase())])];
  }

  /** Returns a player's permissions. If their id is verified, those of their name move to it. */
  atLogin(player: KnownPlayer): readonly string[] {
    const account = accountOf(player);
    const nodes = this.of(account);
    const nameKey = player.name.toLowerCase();
    if (account.key !== nameKey && this.#grants.documents.has(nameKey)) {
      // The collection logs a failure, and the next login tries again.
      this.#set(account, nodes).catch(() => undefined);
    }
    return nodes;
  }

  grant(who: Account | string, node: string): Promise<void> {
    return this.#set(asAccount(who), [...new Set([...this.of(who), node.toLowerCase()])]);
  }

  revoke(who: Account | string, node: string): Promise<void> {
    const others = this.of(who).filter((held) => held !== node.toLowerCase());
    return this.#set(asAccount(who), others);
  }

  #stored(key: string): readonly string[] {
    return this.#grants.documents.get(key)?.nodes ?? [];
  }

  async #set({ key, name }: Account, nodes: readonly string[]): Promise<void> {
    const grants = this.#grants;
    const nameKey = name.toLowerCase();
    if (nodes.length === 0) grants.delete(key);
    else if (key === nameKey) grants.set(key, { nodes });
    else grants.set(key, { nodes, name: grants.documents.get(key)?.name ?? name });
    const player = this.#host.getPlayer(key);
    // A bot or a browser player may have the same name as a Minecraft player who is offline.
    if (player instanceof HeadlessPlayer && kindOf(player) === 'person') player.permissions = nodes;
    await grants.flush([key]);
    // The name's document goes last, so that a crash in between loses nothing.
    if (key === nameKey || !grants.documents.has(nameKey)) return;
    grants.delete(nameKey);
    await grants.flush([nameKey]);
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
