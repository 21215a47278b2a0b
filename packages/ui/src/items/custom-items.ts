import { assertFunction, didYouMean, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  type Feature,
  type FeatureContext,
  type GameTypes,
  type Item,
} from '@arenakit/core';
import { ITEM_ACTIONS } from '@arenakit/core/internal';
import type { Viewer } from '../viewers/audience.js';
import { UiContext } from '../viewers/context.js';
import { LinkedScope, type Scoped } from '../viewers/linked-scope.js';
import { CustomItemRegistry } from './custom-item-registry.js';
import { CustomItem, type GameItemDefinition, type ItemDefinition } from './custom-item.js';
import { HOOK_NAMES, HOOK_OF } from './hooks.js';

/**
 * Defines and finds custom items. An id is either one of this plugin's, such as `shovel`, or the
 * full id of any plugin's item, such as `spleef:shovel`.
 */
export interface CustomItems {
  /** `mg.use` fills in the plugin's types here. This is only a type, and never has a value. */
  readonly gameTypes?: GameTypes;
  /**
   * Defines an item. When the definition ends, existing items of this kind are ordinary items until
   * the id is defined again.
   */
  define(
    id: string,
    definition: GameItemDefinition<NonNullable<this['gameTypes']>>,
    options?: Scoped,
  ): CustomItem;
  /** Defines an item whose hooks do not need the plugin's types. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- A union would leave the hooks untyped.
  define(id: string, definition: ItemDefinition, options?: Scoped): CustomItem;
  get(id: string): CustomItem | undefined;
  /**
   * Creates an item in this player's language, or in this locale. Throws if the id is not defined.
   */
  create(id: string, viewer?: Viewer | string): Item;
  /** Returns the kind of a custom item, from any loaded plugin. */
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
  for (const name of ['onHurtMob', 'onKillMob'] as const) {
    if (definition[name]) engine.supports('mobs', `${name} of the item ${id}`);
  }
}

/**
 * The feature for items that have their own id and behaviour.
 *
 * @example
 * ```ts
 * import { customItems, directionOf, item, scale } from 'arenakit/ui';
 *
 * const feather = mg.use(customItems).define('feather', {
 *   item: item('feather').name('Gust').glint(),
 *   onRightClick: ({ player }) => player.push(scale(directionOf(player.location), 1.5)),
 * });
 * mg.on('player:joined', ({ player }) => feather.give(player));
 * ```
 */
export const customItems: Feature<CustomItems> = {
  name: 'custom-items',
  shared: true,
  install(engine) {
    const registry = new CustomItemRegistry(engine);
    return (mg) => {
      const context = new UiContext(engine, mg);
      const fullId = (id: string): string => (id.includes(':') ? id : `${mg.id}:${id}`);
      return {
        define(name: string, definition: ItemDefinition, { scope }: Scoped = {}) {
          if (typeof name !== 'string' || !/^[\w./-]{1,64}$/.test(name)) {
            throw new InvalidArgumentError(
              `${show(name)} cannot be an item's id. Use up to 64 letters, digits and _ . / -`,
            );
          }
          const id = fullId(name);
          if (registry.items.has(id)) {
            throw new InvalidArgumentError(`The item ${show(id)} is defined already.`);
          }
          const custom = new CustomItem(context, id, { ...definition });
          checkDefinition(engine, id, definition);
          engine.host.checkItem(custom.create());
          const lifetime = new LinkedScope(context.plugin, scope);
          registry.add(custom);
          lifetime.onClose(() => registry.remove(custom));
          return custom;
        },

        get: (id) => registry.items.get(fullId(id)),

        create(id, viewer) {
          const custom = registry.items.get(fullId(id));
          if (custom) return custom.create(viewer);
          const hint = didYouMean(fullId(id), registry.items.keys());
          throw new InvalidArgumentError(`The item ${show(fullId(id))} is not defined.${hint}`);
        },

        identify: (item) => registry.identify(item),
      };
    };
  },
};
