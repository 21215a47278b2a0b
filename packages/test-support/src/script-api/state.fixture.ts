export interface Vector {
  x: number;
  y: number;
  z: number;
}
export type Properties = Record<string, unknown>;
export type States = Record<string, string | number | boolean>;

export interface Stack {
  typeId: string;
  amount: number;
  nameTag?: string;
  lore?: string[];
  properties?: Properties;
  enchantments?: Record<string, number>;
  unbreakable?: boolean;
  color?: object;
  potion?: string;
  /** Data that no script can read or write, such as a shulker box's contents. */
  nbt?: string;
}
export type Slots = (Stack | null)[];

export interface Cell {
  id: string;
  states: States;
  waterlogged?: boolean;
  text?: string;
  waxed?: boolean;
  items?: Slots;
}

export interface EntityState {
  id: string;
  typeId: string;
  dimension: string;
  location: Vector;
  properties: Properties;
  nameTag?: string;
  items: Slots;
  /** For a dropped item, the tick from which it can be picked up. */
  loose?: number;
}

export interface PlayerState extends EntityState {
  name: string;
  locale: string;
  operator: boolean;
  tags: string[];
  rotation: { x: number; y: number };
  gameMode: string;
  attributes: Record<string, number>;
  effects: Record<string, { amplifier: number; duration: number }>;
  level: number;
  experience: number;
  selected: number;
  cursor?: Stack;
  immobile?: boolean;
  fireTicks?: number;
  sneaking?: boolean;
  sprinting?: boolean;
}

export interface Structure {
  size: Vector;
  cells?: (Cell | null)[];
  things: EntityState[];
}

/** The data on disk. The game saves each of these parts at a different time. */
export interface Save {
  chunks: { cells: Record<string, Cell>; things: Record<string, EntityState> };
  properties: Properties;
  structures: Record<string, Structure>;
  players: Record<string, PlayerState>;
}

export const OVERWORLD = 'minecraft:overworld';
export const SPAWN: Vector = { x: 0, y: 65, z: 0 };

export const emptySave = (): Save => ({
  chunks: { cells: {}, things: {} },
  properties: {},
  structures: {},
  players: {},
});

export const floor = ({ x, y, z }: Vector): Vector => ({
  x: Math.floor(x),
  y: Math.floor(y),
  z: Math.floor(z),
});
export const cellKey = (dimension: string, { x, y, z }: Vector): string =>
  `${dimension} ${Math.floor(x)} ${Math.floor(y)} ${Math.floor(z)}`;
export const chunkKey = (dimension: string, { x, z }: Vector): string =>
  `${dimension} ${Math.floor(x / 16)} ${Math.floor(z / 16)}`;

export function* between(from: Vector, to: Vector): Generator<Vector> {
  for (let x = from.x; x <= to.x; x++) {
    for (let y = from.y; y <= to.y; y++) for (let z = from.z; z <= to.z; z++) yield { x, y, z };
  }
}
