import type { FakeClient } from './client.fixture.js';
import type { FakeMinecraft } from './game.fixture.js';
import { enchantmentType, itemStack } from './items.fixture.js';
import { mergeProperties } from './rules.fixture.js';
import { between, chunkKey, SPAWN, type States, type Vector } from './state.fixture.js';
import { cellOf, permutation, structureManager } from './terrain.fixture.js';

const DIMENSIONS = ['minecraft:overworld', 'minecraft:nether', 'minecraft:the_end'];

function tickingAreaManager(game: FakeMinecraft): object {
  const { rules, areas } = game;
  type Area = { dimension: unknown; from: Vector; to: Vector };
  function chunksOf({ dimension, from, to }: Area): string[] {
    const floors = [...between({ ...from, y: 0 }, { ...to, y: 0 })];
    return [...new Set(floors.map((at) => chunkKey(rules.stateOf(dimension), at)))];
  }
  const hasCapacity = (area: Area) =>
    [...areas.values()].flat().length + chunksOf(area).length <= game.mostTickingChunks;
  return rules.native('TickingAreaManager', {
    hasCapacity,
    hasTickingArea: (id: string) => areas.has(id),
    removeTickingArea: (id: string) => areas.delete(id) || rules.refuse(`No ticking area ${id}`),
    removeAllTickingAreas: () => areas.clear(),
    async createTickingArea(id: string, area: Area) {
      if (areas.has(id) || !hasCapacity(area)) rules.refuse(`The ticking area ${id}`);
      areas.set(id, chunksOf(area));
    },
  });
}

/** Returns the exports of `@minecraft/server`. */
export function serverModule(game: FakeMinecraft): object {
  const { rules } = game;
  const { facts } = rules;
  const world = {
    afterEvents: rules.signals('WorldAfterEvents'),
    beforeEvents: rules.signals('WorldBeforeEvents'),
    structureManager: structureManager(game),
    tickingAreaManager: tickingAreaManager(game),
    getAllPlayers: () => game.clients.map(({ entity }) => entity),
    getDefaultSpawnLocation: () => ({ ...SPAWN }),
    getDimension(id: string) {
      const known = DIMENSIONS.find((name) => name === id || name === `minecraft:${id}`);
      if (!known) throw new Error(`Dimension '${id}' is invalid.`);
      return game.dimension(known);
    },
  };
  const properties = rules.properties(
    () => game.save.properties,
    (id) => game.beforeWrite?.(id),
  );
  const named = (names: string[], id: string) =>
    names.includes(id) ? { id, getName: () => id } : undefined;

  return {
    ...facts.enums,
    world: rules.native('World', mergeProperties(world, properties)),
    system: rules.native('System', {
      beforeEvents: rules.signals('SystemBeforeEvents'),
      get currentTick() {
        return game.now;
      },
      run: (callback: () => void) => game.nextTickCallbacks.push(callback),
      runInterval: (callback: () => void) => game.intervalCallbacks.push(callback),
    }),
    ItemStack: function (typeId: string) {
      return itemStack(rules, { typeId, amount: 1 });
    },
    BlockVolume: function (from: Vector, to: Vector) {
      return { from, to };
    },
    BlockPermutation: rules.native('BlockPermutation', {
      resolve: (id: string, states?: States) => permutation(rules, cellOf(rules, id, states)),
    }),
    BlockTypes: rules.native('BlockTypes', { get: (id: string) => facts.blocks[id] && { id } }),
    ItemTypes: rules.native('ItemTypes', { get: (id: string) => facts.stackSizes[id] && { id } }),
    EffectTypes: rules.native('EffectTypes', {
      get: (id: string) => named(facts.names.effects, id),
    }),
    EnchantmentTypes: rules.native('EnchantmentTypes', {
      get: (id: string) => enchantmentType(rules, id),
    }),
    Potions: rules.native('Potions', {
      getEffectType: (id: string) => named(facts.names.potions, id),
      resolve({ id }: { id: string }, delivery: string) {
        const kind = { Consume: '', ThrownSplash: 'splash_', ThrownLingering: 'lingering_' }[
          delivery
        ];
        return itemStack(rules, { typeId: `minecraft:${kind}potion`, amount: 1, potion: id });
      },
    }),
  };
}

/** Returns the exports of `@minecraft/server-ui`. */
export function uiModule({ rules }: FakeMinecraft): object {
  return {
    ...rules.facts.enums,
    uiManager: rules.native('UIManager', {
      closeAllForms: (player: unknown) => rules.stateOf<FakeClient>(player).answer(undefined),
    }),
    ActionFormData: function () {
      const form = { title: '', buttons: [] as string[], labels: [] as string[] };
      const self: object = rules.native('ActionFormData', {
        title: (title: string) => ((form.title = title), self),
        button: (text: string) => (form.buttons.push(text), self),
        label: (text: string) => (form.labels.push(text), self),
        show(player: unknown) {
          const { screen } = rules.stateOf<FakeClient>(player);
          if (screen.busy || screen.form) {
            return Promise.resolve({ canceled: true, cancelationReason: 'UserBusy' });
          }
          return new Promise((resolve) => (screen.form = { ...form, resolve }));
        },
      });
      return self;
    },
  };
}
