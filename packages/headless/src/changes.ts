import type {
  Block,
  Damage,
  Item,
  Location,
  Particles,
  Position,
  ResourcePack,
  Sound,
  Title,
} from '@arenakit/core';
import type { Text } from '@arenakit/text';
import type { DroppedItem } from './entities/dropped-item.js';
import type { HeadlessEntity } from './entities/entity.js';
import type { HeadlessMob } from './entities/mob.js';
import type { ShownExplosion } from './entities/explosion.js';
import type { Projectile } from './entities/projectile.js';
import type { HeadlessPlayer } from './player/player.js';
import type { HeadlessWorld } from './world/world.js';

/** A player has broken, placed, opened or shut a block, or has used a bucket. */
export interface BlockAction {
  readonly kind: 'break' | 'place' | 'toggle' | 'scoop' | 'pour';
  readonly position: Position;
  /** The block that was broken or scooped up, or else the block as it is now. */
  readonly block: Block;
}

/**
 * The events that the host emits, so that other code can show the game to clients. Listeners must
 * not throw.
 */
export interface Changes {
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
  'projectile-hit': [projectile: Projectile, victim: HeadlessPlayer | undefined];
  'mob-hurt': [mob: HeadlessMob, damage: Damage];
  'mob-swung': [mob: HeadlessMob];
  /** `entity-removed` follows at once. */
  'mob-died': [mob: HeadlessMob, damage: Damage];
  exploded: [world: HeadlessWorld, explosion: ShownExplosion];
  /** The player has lit a fire with this item. */
  ignited: [player: HeadlessPlayer, position: Position, item: Item];
  'anvil-landed': [world: HeadlessWorld, position: Position];
  /** Emitted before the engine is told. */
  connected: [player: HeadlessPlayer];
  disconnected: [player: HeadlessPlayer];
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
  title: [player: HeadlessPlayer, title: Title];
  'action-bar': [player: HeadlessPlayer, text: Text];
  /** Without a position, the sound plays where the player is. */
  sound: [player: HeadlessPlayer, sound: Sound, position?: Position];
  particles: [player: HeadlessPlayer, particles: Particles];
  /** For this event and the next three, read the new state from `player.display`. */
  'boss-bar': [player: HeadlessPlayer, id: string];
  sidebar: [player: HeadlessPlayer];
  menu: [player: HeadlessPlayer];
  'name-color': [player: HeadlessPlayer, name: string];
  'resource-pack': [player: HeadlessPlayer, pack: ResourcePack];
  pushed: [player: HeadlessPlayer, velocity: Position];
  /** `direction` is the way that the hit travels along the ground. A fall or a fire has none. */
  hurt: [player: HeadlessPlayer, damage: Damage, direction?: Pick<Position, 'x' | 'z'> | undefined];
  /** The player's shield has stopped a hit. `disabledTicks` is more than 0 after an axe's blow. */
  blocked: [player: HeadlessPlayer, disabledTicks: number];
  /** A player's blow has landed. `strong` is false if their attack had not recharged. */
  struck: [
    attacker: HeadlessPlayer,
    victim: HeadlessPlayer | HeadlessMob,
    blow: { strong: boolean; critical: boolean },
  ];
  /** A totem has saved the player from death. */
  'totem-used': [player: HeadlessPlayer];
  /** The player has finished eating or drinking the item. */
  consumed: [player: HeadlessPlayer, item: Item];
  died: [player: HeadlessPlayer, damage: Damage];
  respawned: [player: HeadlessPlayer];
}
