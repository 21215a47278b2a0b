import type { Block, Damage, Location, Position, ResourcePack, Sound, Title } from '@arenakit/core';
import type { Text } from '@arenakit/text';
import type { Client } from './client.js';
import type { HeadlessPlayer } from './player/player.js';
import type { DroppedItem } from './world/dropped-items.js';
import type { HeadlessWorld } from './world/world.js';

/** What has happened on the host, for whoever shows it to clients. Listeners must not throw. */
export interface Changes {
  tick: [];
  block: [world: HeadlessWorld, position: Position, block: Block];
  'item-dropped': [world: HeadlessWorld, item: DroppedItem];
  'item-removed': [world: HeadlessWorld, item: DroppedItem];
  /** A way for a player to act has been made, perhaps before they connect. */
  client: [client: Client];
  /** Before the engine hears of it. */
  connected: [player: HeadlessPlayer];
  disconnected: [player: HeadlessPlayer];
  /** By the player's own doing. */
  moved: [player: HeadlessPlayer];
  teleported: [player: HeadlessPlayer, from: Location];
  message: [player: HeadlessPlayer, message: Text];
  /** A slot, the cursor or the choice of held slot. */
  inventory: [player: HeadlessPlayer];
  /** Health, food, experience or effects. */
  vitals: [player: HeadlessPlayer];
  /** Game mode, flight or being frozen. */
  abilities: [player: HeadlessPlayer];
  /** Who sees the player, in the world or in the tab list. */
  visibility: [player: HeadlessPlayer];
  title: [player: HeadlessPlayer, title: Title];
  'action-bar': [player: HeadlessPlayer, text: Text];
  sound: [player: HeadlessPlayer, sound: Sound];
  /** The new state of these four is in `player.display`. */
  'boss-bar': [player: HeadlessPlayer, id: string];
  sidebar: [player: HeadlessPlayer];
  menu: [player: HeadlessPlayer];
  'name-color': [player: HeadlessPlayer, name: string];
  'resource-pack': [player: HeadlessPlayer, pack: ResourcePack];
  pushed: [player: HeadlessPlayer, velocity: Position];
  hurt: [player: HeadlessPlayer, damage: Damage];
  died: [player: HeadlessPlayer, damage: Damage];
  respawned: [player: HeadlessPlayer];
}
