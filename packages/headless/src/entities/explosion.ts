import type { Entity, ExplosionListener, HostExplodeOptions, Position } from '@arenakit/core';
import type { HeadlessHost } from '../host.js';
import type { HeadlessWorld } from '../world/world.js';

/** Says where an explosion happens, and for which round. TNT passes it on to the TNT that it lights. */
export interface ExplosionContext {
  readonly host: HeadlessHost;
  readonly world: HeadlessWorld;
  readonly listener: ExplosionListener;
}

export interface Explosion extends ExplosionContext {
  readonly position: Position;
  readonly power: number;
  readonly breakBlocks: boolean;
  readonly source?: Entity | undefined;
  readonly runDelayed?: HostExplodeOptions['runDelayed'];
}
