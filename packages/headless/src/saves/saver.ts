import { coalesce, messageOf } from '@arenakit/base';
import { StaleHandleError } from '@arenakit/core';
import type { SaveJournal } from './journal.js';
import type { HostRecord } from './records.js';
import type { SavablePlayer, UnsavedChanges } from './unsaved-changes.js';

const LONGEST_JOURNAL = 64;

interface SaverContext {
  readonly journal: SaveJournal;
  readonly unsaved: UnsavedChanges;
  onlinePlayers(): Iterable<SavablePlayer>;
  /** Resolves when the engine's recovery records are stored. */
  beforeSave(): Promise<void> | undefined;
  warn(message: string): void;
}

/** Saves the host's players and worlds together, always after the engine's recovery records. */
export class HostSaver {
  readonly #context: SaverContext;
  /** The records for the last save. `close` sets them, and later changes do not affect them. */
  #final: HostRecord[] | undefined;

  constructor(context: SaverContext) {
    this.#context = context;
  }

  async save(): Promise<void> {
    await this.#write();
    if (this.#final) throw new StaleHandleError('The host has been closed.');
  }

  close(): Promise<void> {
    this.#final ??= this.#context.unsaved.capture(this.#context.onlinePlayers());
    return this.#write();
  }

  readonly #write = coalesce(async () => {
    const { unsaved, journal } = this.#context;
    const final = this.#final;
    const records = final ?? unsaved.capture(this.#context.onlinePlayers());
    if (records.length > 0) {
      await this.#context.beforeSave();
      await journal.append(records);
      unsaved.markSaved(records);
    }
    if (final) this.#final = [];
    const isDue = journal.length >= LONGEST_JOURNAL || journal.store.needsIndex;
    if (final || isDue) await this.#compactJournal();
  });

  /** The save is already durable, so a failure here only leaves the journal longer. */
  async #compactJournal(): Promise<void> {
    try {
      await this.#context.journal.compact();
    } catch (error) {
      this.#context.warn(`Could not shorten the journal of saves: ${messageOf(error)}`);
    }
  }
}
