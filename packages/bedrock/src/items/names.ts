import { namespaced, withoutNamespace } from '@arenakit/core/internal';
import type { ScriptApi } from '../script-api.js';
import { BLOCK_RENAMES, renames } from '../world/block-names.js';

const ITEM_RENAMES = [
  ...renames(
    `nether_brick=netherbrick map=empty_map item_frame=frame glow_item_frame=glow_frame
zombified_piglin_spawn_egg=zombie_pigman_spawn_egg white_banner=banner`,
  ),
  // These blocks are renamed and their items are not.
  ...BLOCK_RENAMES.filter(
    ([java]) => !/sign|sugar|beet|repeater|compar|wall_ban|white_/.test(java),
  ),
];

/** Java's names of enchantments, effects and potions, where Bedrock's differ. */
const OTHER_RENAMES = renames(
  `binding_curse=binding vanishing_curse=vanishing hero_of_the_village=village_hero
night_vision=nightvision long_night_vision=long_nightvision`,
);

/**
 * Returns undefined if Bedrock has no such item. A bed or a banner gets Bedrock's default colour.
 */
export function bedrockItemType(server: ScriptApi['server'], type: string): string | undefined {
  const java = withoutNamespace(type);
  const renamed = ITEM_RENAMES.find(([name]) => name === java)?.[1];
  return [renamed, java, /_(bed|banner)$/.exec(java)?.[1]]
    .flatMap((name) => (name ? [namespaced(name)] : []))
    .find((id) => server.ItemTypes.get(id));
}

export function javaItemType(id: string): string {
  const bedrock = withoutNamespace(id);
  return namespaced(ITEM_RENAMES.find(([, name]) => name === bedrock)?.[0] ?? bedrock);
}

/** Looks an enchantment, effect or potion up by its own name, and then by the other edition's. */
export function lookUp<T>(name: string, get: (id: string) => T | undefined): T | undefined {
  const other = OTHER_RENAMES.find(([java]) => java === withoutNamespace(name))?.[1];
  return get(namespaced(name)) ?? (other === undefined ? undefined : get(namespaced(other)));
}

export function javaName(id: string): string {
  const bedrock = withoutNamespace(id);
  return namespaced(OTHER_RENAMES.find(([, name]) => name === bedrock)?.[0] ?? bedrock);
}
