import { didYouMean, show } from '@arenakit/base';
import {
  InvalidArgumentError,
  readItem,
  type Equipment,
  type EquipmentSlot,
  type Events,
  type Host,
  type HostMobOptions,
  type Item,
  type ItemInput,
  type MGPlayer,
  type MobType,
  type Scope,
} from '@arenakit/core';
import {
  EQUIPMENT_SLOTS,
  MOB_TYPES,
  STRONGEST_EXPLOSION,
  withoutNamespace,
} from '@arenakit/core/internal';
import { readLook, type LookOptions } from './look-options.js';
import { assertKeys } from './options.js';

export interface SpawnOptions extends LookOptions {
  /** The mob's health and its maximum, up to 1,000,000. The default is Minecraft's. */
  readonly health?: number;
  /** A still mob never walks, falls or fights. Nothing hurts it, unless you also set `health`. */
  readonly still?: boolean;
  /** The mob does not attack the players and mobs of this team. The default is its owner's team. */
  readonly team?: string | undefined;
  /** The mob fights for this player, who gets the credit for its kills. */
  readonly owner?: MGPlayer | undefined;
  /** The things that the mob holds and wears. A weapon adds damage, and armour protects. */
  readonly equipment?: { readonly [Slot in EquipmentSlot]?: ItemInput };
  /** The damage of each blow or arrow, before armour. For a creeper, the power of its explosion. */
  readonly damage?: number;
  /** Multiplies the mob's usual walking speed, up to 3. */
  readonly speed?: number;
  /** The mob attacks enemies within this many blocks, up to 128. The default is 64. */
  readonly range?: number;
  /** The items that fall when the mob dies. The default is none. */
  readonly drops?: readonly ItemInput[];
  /** Runs when a player of the round clicks the mob, after the listeners of `entity:interacted`. */
  readonly onClick?: ((event: Events['entity:interacted']) => unknown) | undefined;
  /** Whether a spectator's click emits `entity:interacted` too. The default is false. */
  readonly spectatorClicks?: boolean;
  /** The mob is removed when this scope ends. */
  readonly scope?: Pick<Scope, 'onClose'>;
}

const OPTION_NAMES: readonly string[] = Object.keys({
  name: true,
  skin: true,
  lying: true,
  health: true,
  still: true,
  team: true,
  owner: true,
  equipment: true,
  damage: true,
  speed: true,
  range: true,
  drops: true,
  onClick: true,
  spectatorClicks: true,
  scope: true,
} satisfies Record<keyof SpawnOptions, true>);

const LIMITS = {
  health: [1, 1_000_000],
  damage: [0, 1_000_000],
  speed: [0, 3],
  range: [0, 128],
} as const;

export function readMobType(given: string): MobType {
  const name = withoutNamespace(String(given));
  const type = MOB_TYPES.find((known) => known === name);
  if (type) return type;
  throw new InvalidArgumentError(`${show(given)} is not a mob.${didYouMean(name, MOB_TYPES)}`);
}

function readNumber(options: SpawnOptions, name: keyof typeof LIMITS): number | undefined {
  const value = options[name];
  const [least, most] = LIMITS[name];
  if (value === undefined || (typeof value === 'number' && value >= least && value <= most)) {
    return value;
  }
  throw new InvalidArgumentError(
    `A mob's ${name} is from ${least} to ${most}, not ${show(value)}.`,
  );
}

function assertBooleans(options: SpawnOptions): void {
  for (const name of ['still', 'lying', 'spectatorClicks'] as const) {
    const value = options[name];
    if (value === undefined || typeof value === 'boolean') continue;
    throw new InvalidArgumentError(`A mob's ${name} is true or false, not ${show(value)}.`);
  }
}

export function readHostItem(host: Host, input: ItemInput): Item {
  const item = readItem(input);
  host.checkItem(item);
  return item;
}

export function readDrops(host: Host, drops: readonly ItemInput[]): Item[] {
  if (Array.isArray(drops)) return drops.map((input: ItemInput) => readHostItem(host, input));
  throw new InvalidArgumentError(`A mob's drops must be a list of items, not ${show(drops)}.`);
}

function readEquipment(host: Host, given: NonNullable<SpawnOptions['equipment']>): Equipment {
  assertKeys(given, EQUIPMENT_SLOTS, "A mob's equipment");
  const equipment: { [Slot in EquipmentSlot]?: Item } = {};
  for (const slot of EQUIPMENT_SLOTS) {
    const input = given[slot];
    if (input !== undefined) equipment[slot] = readHostItem(host, input);
  }
  return Object.freeze(equipment);
}

/** Checks a plugin's options, and returns the part of them that the host needs. */
export function readMobOptions(
  host: Host,
  type: MobType,
  options: SpawnOptions,
): Omit<HostMobOptions, 'listener'> {
  assertKeys(options, OPTION_NAMES, 'The options of spawn');
  assertBooleans(options);
  const isFigure = type === 'player';
  const {
    still = isFigure && !options.lying,
    team = options.owner?.team,
    equipment = {},
  } = options;
  if (team !== undefined && typeof team !== 'string') {
    throw new InvalidArgumentError(`A mob's team is the id of a team, not ${show(team)}.`);
  }
  if (type === 'creeper' && (options.damage ?? 0) > STRONGEST_EXPLOSION) {
    throw new InvalidArgumentError(
      `A creeper's damage is the power of its explosion, so it is at most ${STRONGEST_EXPLOSION}.`,
    );
  }
  const needsBow = type === 'skeleton' && !still && equipment?.hand === undefined;
  return {
    ...readLook(type, options),
    team,
    still,
    invulnerable: (still || isFigure) && options.health === undefined,
    equipment: readEquipment(host, needsBow ? { ...equipment, hand: 'bow' } : equipment),
    health: readNumber(options, 'health'),
    damage: readNumber(options, 'damage'),
    speed: readNumber(options, 'speed'),
    range: readNumber(options, 'range'),
  };
}
