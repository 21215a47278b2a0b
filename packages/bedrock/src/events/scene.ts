import type { Drops } from '../items/drops.js';
import type { Stacks } from '../items/stacks.js';
import type { Roster } from '../player/roster.js';
import type { Runtime } from '../runtime.js';
import type { Contents } from '../world/contents.js';

/** What it takes to turn the game's events into the engine's questions. */
export interface Scene {
  readonly runtime: Runtime;
  readonly roster: Roster;
  readonly contents: Contents;
  readonly stacks: Stacks;
  readonly drops: Drops;
}
