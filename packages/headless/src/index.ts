export type { PlaceOptions } from './actions/placement.js';
export { Client, type ClickOptions } from './client.js';
export { createHeadlessHost } from './create-host.js';
export type { HeadlessHost, HeadlessOptions } from './host.js';
export type { SlotClick } from './player/clicks.js';
export { HeadlessPlayer } from './player/player.js';
export type { Profile } from './player/profile.js';
export type { HeadlessWorld, NaturalChange } from './world/world.js';
