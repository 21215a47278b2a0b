import type { Block, Damage, Item, Location, Position } from '@arenakit/core';
import type { Text } from '@arenakit/text';
import type { DroppedItem } from './entities/dropped-item.js';
import type { HeadlessEntity } from './entities/entity.js';
import type { DisplayChanges } from './player/display.js';
import type { HeadlessPlayer } from './player/player.js';
import type { HeadlessWorld } from './world/world.js';

/** A player has broken, placed, opened or shut a block, or has used a bucket. */
export interface BlockAction {
  readonly kind: 'break' | 'place' | 'toggle' | 'scoop' | 'pour';
  readonly position: Position;
  /** The block that was broken or scooped up, or else the block as it is now. */
  readonly block: Block;
}

/** The facts that clients need to show an explosion. */
export interface ShownExplosion {
  readonly position: Position;
  readonly power: number;
  /** The number of blocks that were broken. */
  readonly broken: number;
}

/**
 * The events that the host emits, so that other code can show the game to clients. Listeners must
 * not throw.
 */
export interface Changes extends DisplayChanges<HeadlessPlayer> {
  tick: [];
  block: [world: HeadlessWorld, position: Position, block: Block];
  'block-action': [player: HeadlessPlayer, action: BlockAction];
  /** A button, lever or plate has moved. There is no `block` event for a button or a plate. */
  switched: [world: HeadlessWorld, position: Position, by?: HeadlessPlayer];
  /** Water and lava have met, and made this block. */
  hardened: [world: HeadlessWorld, position: Position];
  'entity-added': [entity: HeadlessEntity];
  /** The entity has moved or come to rest, or a mob looks different. */
  'entity-moved': [entity: HeadlessEntity];
  /** A player has picked up this many of the entity's items. */
  'entity-collected': [entity: HeadlessEntity, player: HeadlessPlayer, count: number];
  'entity-removed': [entity: HeadlessEntity];
  /** The entity's `label` has been set. */
  'entity-named': [entity: HeadlessEntity];
  /** The size of a stack on the ground has changed. */
  'item-changed': [dropped: DroppedItem];
  /** `victim` is undefined if the projectile has hit a block or a mob. */
  'projectile-hit': [projectile: HeadlessEntity, victim: HeadlessPlayer | undefined];
  'mob-hurt': [mob: HeadlessEntity, damage: Damage];
  'mob-swung': [mob: HeadlessEntity];
  /** `entity-removed` follows at once. */
  'mob-died': [mob: HeadlessEntity, damage: Damage];
  exploded: [world: HeadlessWorld, explosion: ShownExplosion];
  /** The player has lit a fire with this item. */
  ignited: [player: HeadlessPlayer, position: Position, item: Item];
  'anvil-landed': [world: HeadlessWorld, position: Position];
  /** Emitted before the engine is told. */
  connected: [player: HeadlessPlayer];
  disconnected: [player: HeadlessPlayer];
  /** The player has typed a command, which has not run yet. The line has no slash. */
  command: [player: HeadlessPlayer, line: string];
  /** The player moved by themselves, and was not teleported. */
  moved: [player: HeadlessPlayer];
  teleported: [player: HeadlessPlayer, from: Location];
  message: [player: HeadlessPlayer, message: Text];
  /** A slot, the cursor or the choice of held slot has changed. */
  inventory: [player: HeadlessPlayer];
  /** Health, food, experience or effects have changed. */
  vitals: [player: HeadlessPlayer];
  /** The game mode, flight or the frozen state has changed. */
  abilities: [player: HeadlessPlayer];
  /** The set of players who see this player has changed, in the world or in the tab list. */
  visibility: [player: HeadlessPlayer];
  'name-tag': [player: HeadlessPlayer];
  pushed: [player: HeadlessPlayer, velocity: Position];
  /** `direction` is the way that the hit travels along the ground. A fall or a fire has none. */
  hurt: [player: HeadlessPlayer, damage: Damage, direction?: Pick<Position, 'x' | 'z'> | undefined];
  /** The player's shield has stopped a hit. `disabledTicks` is more than 0 after an axe's blow. */
  blocked: [player: HeadlessPlayer, disabledTicks: number];
  /** A player's blow has landed. `strong` is false if their attack had not recharged. */
  struck: [
    attacker: HeadlessPlayer,
    victim: HeadlessPlayer | HeadlessEntity,
    blow: { strong: boolean; critical: boolean },
  ];
  /** A totem has saved the player from death. */
  'totem-used': [player: HeadlessPlayer];
  /** The player has finished eating or drinking the item. */
  consumed: [player: HeadlessPlayer, item: Item];
  died: [player: HeadlessPlayer, damage: Damage];
  respawned: [player: HeadlessPlayer];
}
