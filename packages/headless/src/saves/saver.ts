import { coalesce, messageOf } from '@arenakit/base';
import { StaleHandleError } from '@arenakit/core';
import type { HeadlessHost } from '../host.js';
import type { Journal } from './journal.js';
import type { HostRecord } from './records.js';

const LONGEST_JOURNAL = 64;

/** Saves the host's players and worlds together, and never ahead of the engine's recovery records. */
export class Saver {
  readonly #host: HeadlessHost;
  readonly #journal: Journal;
  /** Set by `close`: what the last save writes, whatever happens to the host afterwards. */
  #final: HostRecord[] | undefined;

  constructor(host: HeadlessHost, journal: Journal) {
    this.#host = host;
    this.#journal = journal;
  }

  async save(): Promise<void> {
    await this.#write();
    if (this.#final) throw new StaleHandleError('The host has been closed.');
  }

  close(): Promise<void> {
    this.#final ??= this.#host.unsaved.capture(this.#host.players);
    return this.#write();
  }

  readonly #write = coalesce(async () => {
    const { unsaved, players, saveBarrier } = this.#host;
    const final = this.#final;
    const records = final ?? unsaved.capture(players);
    if (records.length > 0) {
      await saveBarrier?.beforeSave();
      await this.#journal.append(records);
      unsaved.saved(records);
    }
    if (final) this.#final = [];
    if (final || this.#journal.length >= LONGEST_JOURNAL) await this.#fold();
  });

  /** The save is durable already, so a failure here is only untidy. */
  async #fold(): Promise<void> {
    try {
      await this.#journal.fold();
    } catch (error) {
      const message = `Could not shorten the journal of saves: ${messageOf(error)}`;
      this.#host.log({ level: 'warn', source: this.#host.name, message });
    }
  }
}
