import {
  readLocation,
  type Entity,
  type EntityLabel,
  type Item,
  type Location,
  type Position,
  type Spot,
} from '@arenakit/core';
import { assertVelocity } from '@arenakit/core/internal';
import type { HeadlessWorld } from '../world/world.js';
import type { EntityIndex } from './entity-index.js';
import { readLabel, type LabelReader } from './label.js';

export const STILL: Position = Object.freeze({ x: 0, y: 0, z: 0 });

export interface EntityStart {
  readonly position: Position;
  readonly velocity?: Position | undefined;
  /** Names the round that the entity belongs to. */
  readonly tag?: string | undefined;
}

/** Holds the state that every entity has. `WorldEntities` changes it, and reports the changes. */
export abstract class HeadlessEntity implements Entity {
  abstract readonly type: string;
  abstract readonly item: Item | undefined;
  readonly world: HeadlessWorld;
  tag: string | undefined;
  position: Position;
  /** In blocks per tick. */
  velocity: Position;
  /** An entity is `new` until it is added to its world. */
  state: 'new' | 'moving' | 'resting' | 'gone' = 'new';
  /** The host tick at which the entity despawns. */
  despawnAt: number | undefined;
  /** Returns the entity's name as one player sees it. */
  label: LabelReader | undefined;
  /** The index of the entity's kind, once the entity has been added to its world. */
  index: EntityIndex<HeadlessEntity> | undefined;
  /** Runs when the entity leaves its world. */
  onRemoved: (() => void) | undefined;

  constructor(world: HeadlessWorld, { position: { x, y, z }, velocity = STILL, tag }: EntityStart) {
    this.world = world;
    this.position = { x, y, z };
    this.velocity = { x: velocity.x, y: velocity.y, z: velocity.z };
    this.tag = tag;
  }

  get location(): Location {
    return Object.freeze({ world: this.world.name, ...this.position });
  }

  get health(): number | undefined {
    return undefined;
  }

  /** The item that the host saves in place of this entity, if there is one. */
  get savedItem(): Item | undefined {
    return undefined;
  }

  get present(): boolean {
    return this.state === 'moving' || this.state === 'resting';
  }

  teleport(to: Spot): boolean {
    const { world, x, y, z } = readLocation(to, 'The destination of an entity', this.world.name);
    const { entities } = this.world;
    const position = { x, y, z };
    if (this.state === 'gone' || world !== this.world.name) return false;
    if (!entities.mayCross(this.tag, this.position, position)) return false;
    entities.move(this, position);
    entities.wake(this);
    return true;
  }

  push(velocity: Position): void {
    assertVelocity(velocity);
    if (this.state === 'gone') return;
    this.velocity = { x: velocity.x, y: velocity.y, z: velocity.z };
    this.world.entities.wake(this);
  }

  setName(name: EntityLabel | undefined): void {
    this.label = name === undefined ? undefined : readLabel(name);
    this.world.entities.reportName(this);
  }

  remove(): void {
    this.world.entities.remove(this);
  }
}
