import { ExtensionList, sameJson } from '@arenakit/base';
import type { DocumentCollection, DocumentFormat, Feature, Host } from '@arenakit/core';
import * as z from 'zod/mini';
import type { Account } from './accounts.js';

/** The latest time that a `Date` can hold. */
const time = z.int().check(z.gte(0), z.lte(8.64e15));

export const accessEntrySchema = z.object({
  /** The time of the change. On a network, the latest change to a key wins. */
  at: time,
  /** A removed entry stays with false here. Otherwise a server that was down would bring it back. */
  active: z.boolean(),
  /** The player's name, or the address. */
  name: z.optional(z.string()),
  reason: z.optional(z.string()),
  until: z.optional(time),
  /** The name of the admin who made the change. */
  by: z.optional(z.string()),
});

export type AccessEntry = Readonly<z.infer<typeof accessEntrySchema>>;

/** The first part of a key. The second part is an account's key, or an address. */
export type EntryKind = 'ban' | 'address-ban' | 'whitelist';

/** The key of the entry that says whether the whitelist is on. */
export const WHITELIST_SWITCH = 'switch/whitelist';

export const ACCESS_FORMAT: DocumentFormat<AccessEntry> = {
  collection: 'access',
  schema: accessEntrySchema,
};

/** Stores the bans and the whitelist. A change applies at once, and is saved in the same tick. */
export class AccessList {
  /** The listeners receive the key of each change that was made on this server. */
  readonly changedHere = new ExtensionList<(key: string) => void>();
  /** The listeners receive each change that has come from another server. */
  readonly changedElsewhere = new ExtensionList<(key: string) => void>();
  readonly #stored: DocumentCollection<AccessEntry>;
  readonly #host: Host;

  constructor(stored: DocumentCollection<AccessEntry>, host: Host) {
    this.#stored = stored;
    this.#host = host;
  }

  get loaded(): Promise<void> {
    return this.#stored.loaded;
  }

  /** Every entry, also the removed and the expired ones. */
  get entries(): ReadonlyMap<string, AccessEntry> {
    return this.#stored.documents;
  }

  isUnreadable(key: string): boolean {
    return this.#stored.unreadable.has(key);
  }

  /** Returns the entry unless it was removed or has expired. */
  get(key: string): AccessEntry | undefined {
    const entry = this.entries.get(key);
    return entry?.active && (entry.until ?? Infinity) > this.#host.now() ? entry : undefined;
  }

  /** Returns the entries of one kind that apply now, sorted by name. */
  list(kind: EntryKind): (AccessEntry & Account)[] {
    const found = [...this.entries.keys()].flatMap((fullKey) => {
      const entry = fullKey.startsWith(`${kind}/`) && this.get(fullKey);
      const key = fullKey.slice(kind.length + 1);
      return entry ? [{ ...entry, key, name: entry.name ?? key }] : [];
    });
    return found.sort((a, b) => a.name.localeCompare(b.name, 'en'));
  }

  add(key: string, details: Omit<AccessEntry, 'at' | 'active'>): void {
    this.#change(key, { ...details, active: true });
  }

  /** `by` names the admin. It is left out when an entry has moved from a name to an id. */
  remove(key: string, by?: string): void {
    this.#change(key, { active: false, name: this.entries.get(key)?.name, by });
  }

  /** Takes an entry from another server, unless this server has a later one. */
  merge(key: string, entry: AccessEntry): void {
    const own = this.entries.get(key);
    if (this.isUnreadable(key) || (own && (own.at > entry.at || sameJson(own, entry)))) return;
    this.#stored.set(key, entry);
    for (const listener of this.changedElsewhere.all) listener(key);
  }

  /** Resolves when every change would survive a crash. */
  flush(): Promise<void> {
    return this.#stored.flush();
  }

  #change(key: string, change: Omit<AccessEntry, 'at'>): void {
    // The earlier entry may come from a server whose clock is ahead.
    const at = Math.max(this.#host.now(), (this.entries.get(key)?.at ?? 0) + 1);
    // JSON leaves out the fields that are undefined.
    this.#stored.set(key, JSON.parse(JSON.stringify({ ...change, at })) as AccessEntry);
    for (const listener of this.changedHere.all) listener(key);
  }
}

export const accessList: Feature<AccessList> = {
  name: 'access-list',
  shared: true,
  install(engine) {
    const list = new AccessList(engine.collection(ACCESS_FORMAT), engine.host);
    return () => list;
  },
};
