import type { Position, TooltipPart } from '@arenakit/core';
import type { ShownExplosion } from '@arenakit/headless/internal';
import type { JsonComponent } from '@arenakit/text';
import type { PacketReader } from '../wire/packet-reader.js';

/** One of an item's components. Its type and its fields have minecraft-data's names. */
export interface ItemComponent {
  readonly type: string;
  readonly data?: unknown;
}

/** The fields of a `teams` packet. The last two are present only when the team is created. */
export interface TeamChange {
  readonly mode: 'add' | 'join' | 'leave';
  readonly team: string;
  readonly players: readonly string[];
  readonly color?: number;
  readonly hidesNameTag?: boolean;
}

export type EntityAction = 'sneak' | 'stop-sneaking' | 'sprint' | 'stop-sprinting' | 'glide';

export type DigAction =
  'dig' | 'abandon' | 'finish' | 'drop-all' | 'drop-one' | 'release' | 'swap' | 'stab';

/** A click on an entity. `hand` is 0 for the main hand, and 1 for the off-hand. */
export interface EntityClick {
  readonly entityId: number;
  readonly button: 'left' | 'right';
  readonly hand: number;
}

/** The place of a value in an entity's metadata. */
interface MetadataField {
  readonly key: number;
  readonly type: string;
}

/**
 * Holds everything that differs between Minecraft versions, and that game-data cannot extract from
 * minecraft-data. Each version's adapter starts as a copy of the one before it.
 */
export interface VersionAdapter {
  readonly chunks: {
    /** The value of `heightmaps` for a chunk that has none. */
    readonly noHeightmaps: unknown;
    /** Whether a section's packed values begin with the number of their longs. */
    readonly countsLongs: boolean;
    /** Whether a section says how many of its blocks hold a fluid. */
    readonly countsFluids: boolean;
  };
  /** The ids of the block entities that a client needs in order to draw their blocks. */
  readonly blockEntityIds: Readonly<Record<string, number | undefined>>;
  readonly playerMetadata: Readonly<Record<'skinParts' | 'mainHand' | 'absorption', MetadataField>>;

  /** Converts a text component from the format of `toJson` to this version's format. */
  text(json: JsonComponent): object;
  /** Converts a plain string or the result of `text` to the value that a sign stores for one line. */
  signLine(text: object | string): unknown;
  /**
   * Completes an item's components, and hides parts of its tooltip. `idOf` returns the id of a type
   * of component.
   */
  itemComponents(
    components: readonly ItemComponent[],
    hidden: readonly TooltipPart[],
    idOf: (type: string) => number,
  ): ItemComponent[];
  /** Converts blocks per tick to the unit of a packet's `velocity`. */
  velocity(blocksPerTick: Position): Position;
  /** Converts ticks to the unit in which a border's packet says how long the border moves. */
  borderTime(ticks: number): number;
  /** Returns the fields of an `explosion` packet that say where it is and how large. */
  explosion(explosion: ShownExplosion): object;
  /** Returns the fields of a `teams` packet. */
  teamChange(change: TeamChange): object;
  /** Returns the fields of a `spawn_position` packet. */
  worldSpawn(location: Position, dimensionName: string): object;
  /** Returns the fields of an `update_time` packet that stops the day at this tick. */
  stoppedTime(timeOfDay: number, clockId: number): object;

  /** The meanings of the `actionId` of an `entity_action` packet. Other actions are ignored. */
  readonly entityActions: Readonly<Record<number, EntityAction | undefined>>;
  /** The meanings of a `block_dig` packet, in the order of its `status` field. */
  readonly digActions: readonly DigAction[];
  /** Reads a `use_entity` packet. Returns undefined if another packet reports the same click. */
  readEntityClick(packet: PacketReader): EntityClick | undefined;
}
