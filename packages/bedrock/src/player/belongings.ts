import { check, hashText, storedJson } from '@arenakit/base';
import {
  locationSchema,
  readItem,
  type Item,
  type ItemInput,
  type Json,
  type Location,
} from '@arenakit/core';
import { GAME_MODES, SLOTS, STORAGE_SLOTS } from '@arenakit/core/internal';
import type { Player } from '@minecraft/server';
import * as z from 'zod/mini';
import type { ItemConverter } from '../items/item-converter.js';
import type { BedrockRuntime } from '../runtime.js';
import { PropertyAdapter, toAscii } from '../storage.js';
import type { PlayerHandle } from './player-handle.js';
import { pendingSlots, type BedrockInventory } from './inventory.js';
import type { SlotStacks, LockerStore } from './locker.js';
import {
  applyGameMode,
  attributeOf,
  DEFAULT_VITALS,
  gameModeOf,
  setVitals,
  vitalsOf,
  vitalsSchema,
} from './vitals.js';

const RECEIPT = 'receipt';
/** Other add-ons can see this tag, but they cannot see this add-on's properties. */
const IN_ROUND_TAG = 'arenakit.in.';

const savedSchema = z.object({
  /**
   * The recovery note is not part of a stored document, so it needs its own version. Version 1 has
   * no `fireTicks` in its vitals.
   */
  version: z._default(z.literal([1, 2]), 1),
  /** The structure that holds the items whole, and the name of the locker that should be in it. */
  structure: z.string(),
  stamp: z.string(),
  /** A description of the items, which is used if the structure is lost. */
  items: z.array(storedJson),
  vitals: vitalsSchema,
  gameMode: z.enum(GAME_MODES),
  origin: locationSchema,
});
type SavedBelongings = z.infer<typeof savedSchema>;

export interface BelongingsParts {
  readonly runtime: BedrockRuntime;
  readonly itemConverter: ItemConverter;
  readonly lockers: LockerStore;
}

const readSaved = (json: unknown): SavedBelongings =>
  check(savedSchema, json, (fault) => new Error(`they cannot be read (${fault})`));
const itemsOf = ({ items }: SavedBelongings): (Item | null)[] =>
  items.map((item) => (item === null ? null : readItem(item as ItemInput)));

/**
 * Saves and restores the belongings of one player. The game saves a player separately from the
 * world. So while the belongings are stored, the player carries a recovery note that says where
 * they are. An emptied inventory is never saved without that note.
 */
export class BedrockBelongings {
  readonly #handle: PlayerHandle;
  readonly #inventory: BedrockInventory;
  readonly #parts: BelongingsParts;
  readonly #recoveryNote: PropertyAdapter;
  /** The last capture. With it, a restore does not need a loaded chunk. */
  #latest: { readonly saved: SavedBelongings; readonly stacks: SlotStacks } | undefined;
  #receipt: number;
  /** The tick in which the player was last emptied or filled. */
  swappedAt = -1;

  constructor(handle: PlayerHandle, inventory: BedrockInventory, parts: BelongingsParts) {
    this.#handle = handle;
    this.#inventory = inventory;
    this.#parts = parts;
    this.#recoveryNote = new PropertyAdapter(handle.entity, 'slip');
    this.#receipt = Number(handle.entity.getDynamicProperty(RECEIPT) ?? 0);
  }

  get receipt(): number {
    return this.#receipt;
  }

  /**
   * An even receipt means that the engine holds nothing of the player's. If the player still has a
   * recovery note then, the engine's record was lost, so this restores from the note.
   */
  setReceipt(receipt: number, sendHome: (origin: Location) => void): void {
    this.#receipt = receipt;
    this.#handle.write((entity) => {
      const recoveryNote = receipt % 2 === 0 ? this.#recoveryNote.read() : null;
      // A dead player gets their belongings when they respawn, because this is called again then.
      if (recoveryNote && attributeOf(entity, 'health') <= 0) return;
      if (recoveryNote) {
        const saved = readSaved(recoveryNote.document);
        this.#restoreSaved(entity, saved);
        sendHome(saved.origin);
        this.#parts.runtime.log(
          'info',
          `${entity.name} has their things back, from their own save.`,
        );
      }
      entity.setDynamicProperty(RECEIPT, receipt);
    });
  }

  capture(origin: Location): Json {
    const { entity } = this.#handle;
    const { runtime, itemConverter, lockers } = this.#parts;
    const other = entity.getTags().find((tag) => tag.startsWith(IN_ROUND_TAG) && tag !== this.#tag);
    if (other) throw new Error(`they are in a round of another add-on, as their tag ${other} says`);

    const stacks = Array.from({ length: SLOTS }, (_, slot) =>
      this.#inventory.stackIn(entity, slot),
    );
    const cursor = entity.getComponent('minecraft:cursor_inventory')?.item;
    if (cursor) {
      const free = stacks.indexOf(undefined);
      // Scripts cannot put an item back on the cursor.
      if (free < 0 || free >= STORAGE_SLOTS)
        throw new Error('the item on their cursor has no free slot');
      stacks[free] = cursor;
    }
    const items = stacks.map((stack) => itemConverter.describe(stack));
    const saved: SavedBelongings = {
      version: 2,
      // The previous structure is kept, in case the player's save goes back to that round.
      structure: `${runtime.namespace}:player_${entity.id}_${this.#receipt % 4}`,
      stamp: `${this.#receipt} ${hashText(toAscii(items))}`,
      items,
      vitals: vitalsOf(entity),
      gameMode: gameModeOf(entity),
      origin,
    };
    this.#handle.write(() => lockers.store(saved.structure, saved.stamp, stacks, entity));
    this.#latest = { saved, stacks };
    return saved;
  }

  clear(): void {
    const stored = this.#receipt % 2 === 1 ? this.#latest?.saved : undefined;
    const change = (entity: Player): void => {
      if (stored) {
        this.#recoveryNote.write({ document: stored });
        entity.addTag(this.#tag);
      }
      this.#fill(entity, []);
      setVitals(this.#parts.runtime.server, entity, DEFAULT_VITALS);
    };
    this.#handle.write(change, { ...pendingSlots([]), ...DEFAULT_VITALS });
  }

  restore(json: Json): void {
    const saved = readSaved(json);
    this.#handle.write((entity) => this.#restoreSaved(entity, saved), {
      ...pendingSlots(itemsOf(saved)),
      ...saved.vitals,
      gameMode: saved.gameMode,
    });
  }

  get #tag(): string {
    return IN_ROUND_TAG + this.#parts.runtime.namespace;
  }

  #restoreSaved(entity: Player, saved: SavedBelongings): void {
    const { runtime, lockers } = this.#parts;
    const recoveryNote = this.#recoveryNote.read();
    const stacks =
      this.#latest?.saved.stamp === saved.stamp
        ? this.#latest.stacks
        : (lockers.fetch(saved.structure, saved.stamp, entity) ??
          // Without a note, the player's save is from before the join, and has the real items.
          (recoveryNote ? this.#rebuild(entity, saved) : undefined));
    if (stacks) this.#fill(entity, stacks);
    setVitals(runtime.server, entity, saved.vitals);
    applyGameMode(runtime.server, entity, saved.gameMode);
    entity.inputPermissions.setPermissionCategory(
      runtime.server.InputPermissionCategory.Movement,
      true,
    );
    this.#recoveryNote.write({});
    entity.removeTag(this.#tag);
  }

  #rebuild({ name }: Player, saved: SavedBelongings): SlotStacks {
    const { runtime, itemConverter } = this.#parts;
    runtime.log(
      'error',
      `The game did not keep ${saved.structure}, so the items of ${name} are made anew, ` +
        'without wear or contents.',
    );
    return itemsOf(saved).map((item) => (item ? itemConverter.create(item) : undefined));
  }

  #fill(entity: Player, stacks: SlotStacks): void {
    this.swappedAt = this.#parts.runtime.tick;
    entity.getComponent('minecraft:cursor_inventory')?.clear();
    for (let slot = 0; slot < SLOTS; slot++) this.#inventory.put(entity, slot, stacks[slot]);
  }
}
