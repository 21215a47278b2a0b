import type { TooltipPart } from '@arenakit/core';
import { toNbt } from '../content/nbt.js';
import type { ItemComponent, VersionAdapter } from './adapter.js';

const TEAM_MODES = { add: 0, join: 3, leave: 4 };
const FRIENDLY_FIRE = 1;
const MILLISECONDS_PER_TICK = 50;
/** The kinds of `use_entity` that are a right click and a left click. */
const INTERACT = 0;
const ATTACK = 1;

/** Each of these components has its own flag for the tooltip. */
function withTooltipFlag({ type, data }: ItemComponent, hidden: readonly TooltipPart[]): unknown {
  const shows = (part: TooltipPart): boolean => !hidden.includes(part);
  switch (type) {
    case 'enchantments':
      return { ...(data as object), showTooltip: shows('enchantments') };
    case 'stored_enchantments':
      return { ...(data as object), showInTooltip: shows('enchantments') };
    case 'trim':
      return { ...(data as object), showInTooltip: shows('trim') };
    case 'dyed_color':
      return { color: data, showTooltip: shows('color') };
    case 'unbreakable':
      return shows('unbreakable');
    default:
      return data;
  }
}

/** The other parts of a tooltip are hidden by adding a component. */
const HIDING_COMPONENTS: readonly (readonly [TooltipPart, ItemComponent])[] = [
  ['attributes', { type: 'attribute_modifiers', data: { attributes: [], showTooltip: false } }],
  ['details', { type: 'hide_additional_tooltip' }],
  ['tooltip', { type: 'hide_tooltip' }],
];

const in8000ths = (speed: number): number => Math.round(speed * 8000);

export const MINECRAFT_1_21_4: VersionAdapter = {
  chunks: { noHeightmaps: toNbt({}), countsLongs: true, countsFluids: false },
  blockEntityIds: {
    chest: 1,
    trapped_chest: 2,
    ender_chest: 3,
    sign: 7,
    hanging_sign: 8,
    enchanting_table: 13,
    end_portal: 14,
    beacon: 15,
    skull: 16,
    banner: 20,
    end_gateway: 22,
    shulker_box: 24,
    bed: 25,
    conduit: 26,
    bell: 31,
    decorated_pot: 41,
  },
  playerMetadata: {
    skinParts: { key: 17, type: 'byte' },
    mainHand: { key: 18, type: 'byte' },
    absorption: { key: 15, type: 'float' },
  },

  text: (json) => json,
  signLine: (text) => JSON.stringify(text),
  itemComponents: (components, hidden) => [
    ...components.map((component) => ({ ...component, data: withTooltipFlag(component, hidden) })),
    ...HIDING_COMPONENTS.filter(([part]) => hidden.includes(part)).map(([, hiding]) => hiding),
  ],
  velocity: ({ x, y, z }) => ({ x: in8000ths(x), y: in8000ths(y), z: in8000ths(z) }),
  borderTime: (ticks) => ticks * MILLISECONDS_PER_TICK,
  explosion: ({ position }) => position,
  teamChange: ({ mode, team, players, color, hidesNameTag }) => ({
    team,
    mode: TEAM_MODES[mode],
    players,
    name: toNbt(team),
    prefix: toNbt(''),
    suffix: toNbt(''),
    friendlyFire: FRIENDLY_FIRE,
    nameTagVisibility: hidesNameTag ? 'never' : 'always',
    collisionRule: 'always',
    formatting: color,
  }),
  worldSpawn: (location) => ({ location, angle: 0 }),
  stoppedTime: (timeOfDay) => ({ age: 0n, time: BigInt(timeOfDay), tickDayTime: false }),

  entityActions: { 0: 'sneak', 1: 'stop-sneaking', 3: 'sprint', 4: 'stop-sprinting', 8: 'glide' },
  digActions: ['dig', 'abandon', 'finish', 'drop-all', 'drop-one', 'release', 'swap'],
  readEntityClick(packet) {
    const entityId = packet.varint();
    const kind = packet.varint();
    if (kind === ATTACK) return { entityId, button: 'left', hand: 0 };
    if (kind !== INTERACT) return undefined;
    return { entityId, button: 'right', hand: packet.upTo(1, 'a hand') };
  },
};
