export { Client, type ClickOptions } from './client.js';
export { createHeadlessHost, type HeadlessHost, type HeadlessOptions } from './host.js';
export type { SlotClick } from './player/clicks.js';
export { HeadlessPlayer, type Profile } from './player/player.js';
export type { HeadlessWorld, NaturalChange } from './world/world.js';
