// Checks that a round's entities stay in its arena and go with it, and counts what the moves cause.
import assert from 'node:assert/strict';
import { blockType, contains } from 'arenakit';

/** Only these can be a player's own, and so belong to no round. */
const OWN_TYPES = ['minecraft:item', 'minecraft:arrow', 'minecraft:trident'];

const entitiesOn = (host) => host.worlds.flatMap((world) => world.entities.all);
const belongsToRound = ({ tag, type }) => tag !== undefined || !OWN_TYPES.includes(type);

export function assertRoundEntitiesGone(host) {
  const left = entitiesOn(host).filter(belongsToRound);
  assert.deepEqual(
    left.map(({ type }) => type),
    [],
    'An entity outlived the crash',
  );
}

/** Knows the arenas that are in use or are being restored, by the tag of their entities. */
export class RoundEntities {
  #host;
  #arenas = new Map();
  /** A save may hold a round's items until recovery has ended. The audit checks that they go then. */
  #saved;

  constructor({ host, engine }) {
    this.#host = host;
    engine.on(
      'player:joined',
      ({ round }) => this.#arenas.set(round.rollback.arenaKey, round.arena),
      Infinity,
    );
    engine.on('arena:restored', ({ arena: { plugin, id } }) => {
      for (const [tag, arena] of this.#arenas) {
        if (arena.plugin === plugin && arena.id === id) this.#arenas.delete(tag);
      }
    });
    this.#saved = new Set(entitiesOn(host).filter(({ type }) => OWN_TYPES.includes(type)));
  }

  check() {
    for (const entity of entitiesOn(this.#host)) {
      if (!belongsToRound(entity) || this.#saved.has(entity)) continue;
      const { type, tag, location } = entity;
      const arena = this.#arenas.get(tag);
      assert.ok(arena, `A ${type} outlived its round`);
      if (!arena.bounds) continue;
      const isInside = location.world === arena.world && contains(arena.bounds, location);
      if (!isInside) assert.fail(`A ${type} left its arena, to ${JSON.stringify(location)}`);
    }
  }
}

const EVENTS = [
  'entity:died',
  'entity:interacted',
  'block:explode',
  'block:ignite',
  'lever:pulled',
  'button:pressed',
  'plate:pressed',
  'loot:filled',
];
const ENTITIES = ['zombie', 'text_display', 'tnt', 'falling_block'].map(
  (type) => `minecraft:${type}`,
);

/** The sequences must cause each of these often enough. */
export const EFFECTS = [...EVENTS, ...ENTITIES, 'buckets', 'flows', 'generated', 'stick', 'apple'];

export function countEffects({ host, engine }, seen) {
  for (const name of EVENTS) engine.on(name, () => seen[name]++);
  engine.on('shop:bought', ({ offer }) => seen[offer]++);
  engine.on('block:placed', ({ block }) => /water|lava/.test(blockType(block)) && seen.buckets++);
  host.changes.on('entity-added', ({ type, item }) => {
    if (ENTITIES.includes(type)) seen[type]++;
    if (item?.type === 'minecraft:iron_ingot') seen.generated++;
  });
  host.changes.on('block', (world, position) => {
    if (/water\[level=[1-9]/.test(world.getBlock(position).state)) seen.flows++;
  });
}
