import { check, hashText, storedJson } from '@arenakit/base';
import { readItem, type Item, type ItemInput, type Json, type Location } from '@arenakit/core';
import { GAME_MODES, locationSchema, SLOTS, STORAGE_SLOTS } from '@arenakit/core/internal';
import type { Player } from '@minecraft/server';
import * as z from 'zod/mini';
import type { Stacks } from '../items/stacks.js';
import type { Runtime } from '../runtime.js';
import { PropertyAdapter, toAscii } from '../storage.js';
import type { Body } from './body.js';
import { promisedSlots, type Inventory } from './inventory.js';
import type { Kept, Lockers } from './locker.js';
import {
  applyGameMode,
  attributeOf,
  FRESH,
  gameModeOf,
  setVitals,
  vitalsOf,
  vitalsSchema,
} from './vitals.js';

const RECEIPT = 'receipt';
/** Other add-ons can see a tag, but not this one's properties. */
const AWAY_TAG = 'arenakit.in.';

const savedSchema = z.object({
  /** The slip on a player is in no document, and so needs one of its own. */
  version: z._default(z.literal(1), 1),
  /** The structure that holds the items whole, and the name of the locker that should be in it. */
  structure: z.string(),
  stamp: z.string(),
  /** What can be said of them, for when it is not. */
  items: z.array(storedJson),
  vitals: vitalsSchema,
  gameMode: z.enum(GAME_MODES),
  origin: locationSchema,
});
type Saved = z.infer<typeof savedSchema>;

export interface BelongingsParts {
  readonly runtime: Runtime;
  readonly stacks: Stacks;
  readonly lockers: Lockers;
}

const readSaved = (json: unknown): Saved =>
  check(savedSchema, json, (fault) => new Error(`they cannot be read (${fault})`));
const itemsOf = ({ items }: Saved): (Item | null)[] =>
  items.map((item) => (item === null ? null : readItem(item as ItemInput)));

/**
 * What one player came with. The game saves a player apart from the world, so while their things are
 * away the player carries a slip that says where: an emptied inventory is never saved without it.
 */
export class Belongings {
  readonly #body: Body;
  readonly #inventory: Inventory;
  readonly #parts: BelongingsParts;
  readonly #slip: PropertyAdapter;
  /** The last capture, which spares a restore the need for a loaded chunk. */
  #latest: { readonly saved: Saved; readonly stacks: Kept } | undefined;
  #receipt: number;
  /** The tick in which the player was last emptied or filled. */
  swappedAt = -1;

  constructor(body: Body, inventory: Inventory, parts: BelongingsParts) {
    this.#body = body;
    this.#inventory = inventory;
    this.#parts = parts;
    this.#slip = new PropertyAdapter(body.entity, 'slip');
    this.#receipt = Number(body.entity.getDynamicProperty(RECEIPT) ?? 0);
  }

  get receipt(): number {
    return this.#receipt;
  }

  /** If the engine closes the account while the slip is unredeemed, its own record was lost. */
  setReceipt(receipt: number, sendHome: (origin: Location) => void): void {
    this.#receipt = receipt;
    this.#body.write((entity) => {
      const slip = receipt % 2 === 0 ? this.#slip.read() : null;
      // The dead get theirs when they respawn, and this is called again.
      if (slip && attributeOf(entity, 'health') <= 0) return;
      if (slip) {
        const saved = readSaved(slip.document);
        this.#giveBack(entity, saved);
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
    const { entity } = this.#body;
    const { runtime, stacks: converter, lockers } = this.#parts;
    const other = entity.getTags().find((tag) => tag.startsWith(AWAY_TAG) && tag !== this.#tag);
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
    const items = stacks.map((stack) => converter.describe(stack));
    const saved: Saved = {
      version: 1,
      // The one before stays, in case the player's save is rewound to that round.
      structure: `${runtime.namespace}:player_${entity.id}_${this.#receipt % 4}`,
      stamp: `${this.#receipt} ${hashText(toAscii(items))}`,
      items,
      vitals: vitalsOf(entity),
      gameMode: gameModeOf(entity),
      origin,
    };
    this.#body.write(() => lockers.store(saved.structure, saved.stamp, stacks, entity));
    this.#latest = { saved, stacks };
    return saved;
  }

  clear(): void {
    const handedIn = this.#receipt % 2 === 1 ? this.#latest?.saved : undefined;
    const change = (entity: Player): void => {
      if (handedIn) {
        this.#slip.write({ document: handedIn });
        entity.addTag(this.#tag);
      }
      this.#fill(entity, []);
      setVitals(this.#parts.runtime.server, entity, FRESH);
    };
    this.#body.write(change, { ...promisedSlots([]), ...FRESH });
  }

  restore(json: Json): void {
    const saved = readSaved(json);
    this.#body.write((entity) => this.#giveBack(entity, saved), {
      ...promisedSlots(itemsOf(saved)),
      ...saved.vitals,
      gameMode: saved.gameMode,
    });
  }

  get #tag(): string {
    return AWAY_TAG + this.#parts.runtime.namespace;
  }

  #giveBack(entity: Player, saved: Saved): void {
    const { runtime, lockers } = this.#parts;
    const slip = this.#slip.read();
    const stacks =
      this.#latest?.saved.stamp === saved.stamp
        ? this.#latest.stacks
        : (lockers.fetch(saved.structure, saved.stamp, entity) ??
          // Without a slip, their save is from before the join, and has the real things.
          (slip ? this.#rebuild(entity, saved) : undefined));
    if (stacks) this.#fill(entity, stacks);
    setVitals(runtime.server, entity, saved.vitals);
    applyGameMode(runtime.server, entity, saved.gameMode);
    entity.inputPermissions.setPermissionCategory(
      runtime.server.InputPermissionCategory.Movement,
      true,
    );
    this.#slip.write({});
    entity.removeTag(this.#tag);
  }

  #rebuild({ name }: Player, saved: Saved): Kept {
    const { runtime, stacks } = this.#parts;
    runtime.log(
      'error',
      `The game did not keep ${saved.structure}, so the items of ${name} are made anew, ` +
        'without wear or contents.',
    );
    return itemsOf(saved).map((item) => (item ? stacks.create(item) : undefined));
  }

  #fill(entity: Player, stacks: Kept): void {
    this.swappedAt = this.#parts.runtime.tick;
    entity.getComponent('minecraft:cursor_inventory')?.clear();
    for (let slot = 0; slot < SLOTS; slot++) this.#inventory.put(entity, slot, stacks[slot]);
  }
}
