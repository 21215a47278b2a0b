import type { TooltipPart } from '@arenakit/core';
import type { JsonComponent } from '@arenakit/text';
import { safeCommand, safeUrl } from '../content/click-values.js';
import { MINECRAFT_1_21_4 as previous } from './1.21.4.js';
import type { ItemComponent, VersionAdapter } from './adapter.js';

const MAX_PAGE = 2 ** 31 - 1;

/** A client checks a click's value as it reads the packet, and disconnects if the value is bad. */
function clickEventOf({ action, value }: NonNullable<JsonComponent['clickEvent']>): unknown {
  if (action === 'open_url') {
    const url = safeUrl(value);
    return url === undefined ? undefined : { action, url };
  }
  if (action === 'change_page') {
    const page = Number(value);
    return Number.isInteger(page) && page > 0 && page <= MAX_PAGE ? { action, page } : undefined;
  }
  if (action === 'copy_to_clipboard') return { action, value };
  return { action, command: safeCommand(value) };
}

function hoverEventOf({ action, contents }: NonNullable<JsonComponent['hoverEvent']>): object {
  if (action === 'show_text') return { action, value: text(contents) };
  if (action === 'show_item') return { action, ...contents };
  const { type, id, name } = contents;
  return { action, id: type, uuid: id, name: name && text(name) };
}

function text({ clickEvent, hoverEvent, ...json }: JsonComponent): object {
  return {
    ...json,
    extra: json.extra?.map(text),
    with: json.with?.map(text),
    click_event: clickEvent && clickEventOf(clickEvent),
    hover_event: hoverEvent && hoverEventOf(hoverEvent),
  };
}

/** The components that write each part of a tooltip. */
const TOOLTIP_COMPONENTS: Record<TooltipPart, readonly string[]> = {
  enchantments: ['enchantments', 'stored_enchantments'],
  attributes: ['attribute_modifiers'],
  unbreakable: ['unbreakable'],
  color: ['dyed_color'],
  trim: ['trim'],
  details: [
    'banner_patterns',
    'bees',
    'block_entity_data',
    'block_state',
    'bundle_contents',
    'charged_projectiles',
    'container',
    'firework_explosion',
    'fireworks',
    'instrument',
    'map_id',
    'painting/variant',
    'pot_decorations',
    'potion_contents',
    'written_book_content',
  ],
  tooltip: [],
};

function withProfileKind(component: ItemComponent): ItemComponent {
  if (component.type !== 'profile') return component;
  return { ...component, data: { ...(component.data as object), type: 'partial', skinPatch: {} } };
}

export const MINECRAFT_1_21_11: VersionAdapter = {
  ...previous,
  chunks: { ...previous.chunks, noHeightmaps: [], countsLongs: false },
  blockEntityIds: {
    ...previous.blockEntityIds,
    shelf: 40,
    decorated_pot: 42,
    copper_golem_statue: 48,
  },
  playerMetadata: {
    skinParts: { key: 16, type: 'byte' },
    mainHand: { key: 15, type: 'humanoid_arm' },
    absorption: { key: 17, type: 'float' },
  },

  text,
  signLine: (line) => line,
  itemComponents(components, hidden, idOf) {
    const complete = components.map(withProfileKind);
    if (hidden.length === 0) return complete;
    const hiddenComponents = hidden.flatMap((part) => TOOLTIP_COMPONENTS[part]).map(idOf);
    const data = { hideTooltip: hidden.includes('tooltip'), hiddenComponents };
    return [...complete, { type: 'tooltip_display', data }];
  },
  velocity: (blocksPerTick) => blocksPerTick,
  borderTime: (ticks) => ticks,
  explosion: ({ position, power, broken }) => ({
    center: position,
    radius: power,
    blockCount: broken,
    blockParticles: [],
  }),
  teamChange: (change) => ({
    ...previous.teamChange(change),
    mode: change.mode,
    flags: { friendly_fire: true },
  }),
  worldSpawn: (location, dimensionName) => ({
    globalPos: { dimensionName, location },
    yaw: 0,
    pitch: 0,
  }),

  // Sneaking is reported only in `player_input`.
  entityActions: { 1: 'sprint', 2: 'stop-sprinting', 6: 'glide' },
  digActions: [...previous.digActions, 'stab'],
};
