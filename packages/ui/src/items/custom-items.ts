import { assertFunction, didYouMean, show } from '@arenakit/base';
import { InvalidArgumentError, type Feature, type FeatureContext, type Item } from '@arenakit/core';
import { ITEM_ACTIONS } from '@arenakit/core/internal';
import type { Viewer } from '../viewers/audience.js';
import { Context } from '../viewers/context.js';
import { Lifetime, type Scoped } from '../viewers/lifetime.js';
import { Armoury } from './armoury.js';
import { CustomItem, type ItemDefinition } from './custom-item.js';
import { HOOK_NAMES, HOOK_OF } from './hooks.js';

/** An id is this plugin's own, such as `shovel`, or any plugin's in full: `spleef:shovel`. */
export interface CustomItems {
  /** Once it has ended, those that exist are ordinary items until the id is defined again. */
  define(id: string, definition: ItemDefinition, options?: Scoped): CustomItem;
  get(id: string): CustomItem | undefined;
  /** In this player's language, or in this locale. Throws if no item has this id. */
  create(id: string, viewer?: Viewer | string): Item;
  /** Of any plugin that is loaded. */
  identify(item: Item | null | undefined): CustomItem | undefined;
}

function checkDefinition(engine: FeatureContext, id: string, definition: ItemDefinition): void {
  const keys: readonly string[] = ['item', 'spectators', ...HOOK_NAMES];
  const wrong = Object.keys(definition).find((key) => !keys.includes(key));
  if (wrong !== undefined) {
    throw new InvalidArgumentError(
      `The item ${id} has no hook ${show(wrong)}.${didYouMean(wrong, keys)}`,
    );
  }
  for (const name of HOOK_NAMES) {
    if (definition[name] !== undefined)
      assertFunction(definition[name], `${name} of the item ${id}`);
  }
  for (const kind of ['sneak', ...ITEM_ACTIONS] as const) {
    const capability = kind === 'sneak' ? kind : (`item:${kind}` as const);
    if (definition[HOOK_OF[kind]])
      engine.supports(capability, `${HOOK_OF[kind]} of the item ${id}`);
  }
}

/** Items with an id and behaviour of their own. */
export const customItems: Feature<CustomItems> = {
  name: 'custom-items',
  shared: true,
  install(engine) {
    const armoury = new Armoury(engine);
    return (mg) => {
      const context = new Context(engine, mg);
      const inFull = (id: string): string => (id.includes(':') ? id : `${mg.id}:${id}`);
      return {
        define(name, definition, { scope } = {}) {
          if (typeof name !== 'string' || !/^[\w./-]{1,64}$/.test(name)) {
            throw new InvalidArgumentError(
              `${show(name)} cannot be an item's id. Use up to 64 letters, digits and _ . / -`,
            );
          }
          const id = inFull(name);
          if (armoury.items.has(id)) {
            throw new InvalidArgumentError(`The item ${show(id)} is defined already.`);
          }
          const custom = new CustomItem(context, id, { ...definition });
          checkDefinition(engine, id, definition);
          engine.host.checkItem(custom.create());
          const life = new Lifetime(context.plugin, scope);
          armoury.add(custom);
          life.onClose(() => armoury.remove(custom));
          return custom;
        },

        get: (id) => armoury.items.get(inFull(id)),

        create(id, viewer) {
          const custom = armoury.items.get(inFull(id));
          if (custom) return custom.create(viewer);
          const hint = didYouMean(inFull(id), armoury.items.keys());
          throw new InvalidArgumentError(`The item ${show(inFull(id))} is not defined.${hint}`);
        },

        identify: (item) => armoury.identify(item),
      };
    };
  },
};
