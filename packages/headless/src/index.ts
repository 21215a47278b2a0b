export type { Changes } from './changes.js';
export { Client, type ClickOptions } from './client.js';
export { createHeadlessHost, type HeadlessHost, type HeadlessOptions } from './host.js';
export { HeadlessPlayer, type Profile } from './player/player.js';
export { Walker } from './walker.js';
export type { HeadlessWorld, NaturalChange } from './world/world.js';
