import type { LogEntry } from '@arenakit/base';
import type { Item } from '../world/item.js';
import type { Location } from '../world/position.js';
import type { HostWorld } from './host-world.js';
import type { ItemActions } from './item-use.js';
import type { ChangeCause, HostListener } from './listener.js';
import type { HostPlayer } from './player.js';
import type { TemporaryWorlds } from './temporary-worlds.js';

/** What some hosts can do and others cannot. */
export type Capability =
  /** Leaves the delivery of chat to the listener. */
  | 'chat'
  | 'command-veto'
  | 'death-veto'
  | 'hunger-veto'
  | 'teleport-veto'
  | 'hiding'
  | 'tab-list'
  | 'create-world'
  | 'title'
  | 'action-bar'
  | 'sound'
  | 'boss-bar'
  | 'sidebar'
  | 'menu'
  | 'name-color'
  | 'resource-pack'
  | 'push'
  /** `findPlayer` also knows those who are offline. */
  | 'offline-players'
  /** Calls `sneaked`. */
  | 'sneak'
  /** Asks `mayUseItem` about this action. */
  | `item:${keyof ItemActions}`
  /** A player can still be changed during `disconnected`. */
  | 'edit-on-disconnect'
  /** Asks `mayChange` about this cause. */
  | `change:${ChangeCause}`;

/** Someone who has been on this server. */
export interface KnownPlayer {
  readonly id: string;
  readonly name: string;
}

/** The game that the engine runs in. */
export interface Host {
  readonly name: string;
  readonly capabilities: ReadonlySet<Capability>;
  /** Where new players appear. */
  readonly spawn: Location;
  /** Everyone online. */
  readonly players: Iterable<HostPlayer>;
  /** Absent on a host that cannot copy arenas. */
  readonly temporaryWorlds?: TemporaryWorlds;

  /** Someone online, by id or by name in any case. */
  getPlayer(idOrName: string): HostPlayer | undefined;
  /** Whoever last had this name, in any case. */
  findPlayer(name: string): KnownPlayer | undefined;
  /**
   * Throws an error that names the type, enchantment or other trait that this game does not have.
   * Whatever takes an item from a plugin does the same.
   */
  checkItem(item: Item): void;
  getWorld(name: string): HostWorld | undefined;
  /** Needs `create-world`. An empty world, or the one that has this name already. */
  createWorld(name: string): HostWorld;
  /** Starts reporting to the engine, and returns the function that stops. */
  attach(listener: HostListener): () => void;
  /**
   * Resolves once all players and worlds, as they are now or later, would survive a crash. A host whose
   * game saves when it pleases resolves once the game has them, and documents what that weakens.
   */
  save(): Promise<void>;
  /** Milliseconds since 1970. */
  now(): number;
  log(entry: LogEntry): void;
}
