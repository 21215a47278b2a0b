import { clauseOf, coalesce, show } from '@arenakit/base';
import type { Json, Minigame } from '@arenakit/core';
import { fromDocument, toDocument } from '@arenakit/core/internal';
import { defineNetworkEvent, network } from '@arenakit/network';
import type { SharedHash } from '@arenakit/network/internal';
import * as z from 'zod/mini';
import { ACCESS_FORMAT, type AccessList } from './access-list.js';

const MAX_CHANGES_PER_WRITE = 500;

/** Tells the other servers to look at once. They also look once a second. */
const CHANGED = defineNetworkEvent('arenakit:access-changed', z.null());

/**
 * Keeps the bans and the whitelist the same on all servers of a network. Every server stores all of
 * them too, so they hold while Redis is down, and they return to a Redis that has lost them.
 */
export class AccessSharing {
  readonly #mg: Minigame;
  readonly #list: AccessList;
  readonly #hash: SharedHash;
  readonly #onReceived: () => void;
  readonly #unsent = new Set<string>();
  readonly #unreadable = new Set<string>();
  #failing = false;
  #closed = false;
  readonly #exchange = coalesce(() => this.#tryToExchange());

  constructor(mg: Minigame, list: AccessList, hash: SharedHash, onReceived: () => void) {
    this.#mg = mg;
    this.#list = list;
    this.#hash = hash;
    this.#onReceived = onReceived;
    mg.onClose(() => (this.#closed = true));
    mg.onClose(list.changedHere.register((key) => this.#unsent.add(key)));
    mg.repeat(1, () => this.sync());
    mg.use(network).on(CHANGED, () => this.sync());
  }

  /** Sends this server's changes, and takes the others'. Returns false if Redis has failed. */
  async sync(): Promise<boolean> {
    await this.#exchange();
    return !this.#failing;
  }

  async #tryToExchange(): Promise<void> {
    const { log } = this.#mg;
    try {
      do await this.#exchangeOnce();
      while (this.#unsent.size > 0 && !this.#closed);
      if (this.#failing) log.info('Bans and the whitelist are shared with the network again.');
      this.#failing = false;
    } catch (error) {
      if (!this.#failing && !this.#closed) {
        log.warn(`Cannot share bans and the whitelist: ${clauseOf(error)}. Retrying each second.`);
      }
      this.#failing = true;
    }
  }

  async #exchangeOnce(): Promise<void> {
    const { entries } = this.#list;
    const sent = [...this.#unsent].slice(0, MAX_CHANGES_PER_WRITE).flatMap((key) => {
      const entry = entries.get(key);
      return entry ? [{ key, entry }] : [];
    });
    const values = await this.#hash.exchange(
      sent.map(({ key, entry }) => {
        return { key, at: entry.at, value: JSON.stringify(toDocument(ACCESS_FORMAT, entry)) };
      }),
    );
    if (this.#closed) return;
    for (const { key, entry } of sent) if (entries.get(key) === entry) this.#unsent.delete(key);
    if (sent.length > 0) this.#mg.use(network).publish(CHANGED, null);
    if (values) this.#receive(values);
  }

  #receive(values: ReadonlyMap<string, string>): void {
    const list = this.#list;
    for (const key of list.entries.keys()) if (!values.has(key)) this.#unsent.add(key);
    for (const [key, value] of values) {
      try {
        const entry = fromDocument(ACCESS_FORMAT, JSON.parse(value) as Json);
        if ((list.entries.get(key)?.at ?? 0) > entry.at) this.#unsent.add(key);
        else list.merge(key, entry);
      } catch (error) {
        if (this.#unreadable.has(key)) continue;
        this.#unreadable.add(key);
        this.#mg.log.warn(`Cannot read the entry ${show(key)} in Redis: ${clauseOf(error)}.`);
      }
    }
    this.#onReceived();
  }
}
