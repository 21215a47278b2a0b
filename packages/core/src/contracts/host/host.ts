import type { LogEntry } from '@arenakit/base';
import type { Item } from '../world/item.js';
import type { Location } from '../world/position.js';
import type { HostEntities } from './entity-port.js';
import type { HostExplosions } from './explosion-port.js';
import type { HostWorld } from './host-world.js';
import type { ItemActions } from './item-use.js';
import type { ChangeCause, HostListener } from './listener.js';
import type { HostPlayer } from './player.js';
import type { TemporaryWorlds } from './temporary-worlds.js';

/** Something that some hosts can do and others cannot. */
export type Capability =
  /** The host lets the listener deliver chat messages. */
  | 'chat'
  /** The host asks `reviewLogin`. */
  | 'login'
  /** The host has `kick`. */
  | 'kick'
  | 'command-veto'
  | 'death-veto'
  | 'hunger-veto'
  /** The host asks `reviewDamage`, and obeys the amount that it returns. */
  | 'damage-edit'
  /** The host also obeys the knockback that `reviewDamage` returns. */
  | 'knockback-edit'
  /** The host obeys the `combat` of `bodyRules`. */
  | 'combat-style'
  /** The host asks `reviewHealing`. */
  | 'heal-veto'
  /** The host asks `mayConsume`. */
  | 'consume-veto'
  /** Players have `setMaxHealth`. */
  | 'max-health'
  | 'teleport-veto'
  | 'hiding'
  | 'tab-list'
  | 'create-world'
  | 'title'
  | 'action-bar'
  | 'sound'
  /** Displays have `playSoundAt`. */
  | 'sound-at'
  /** Displays have `showParticles`. */
  | 'particles'
  /** Players have `setBorder`. */
  | 'border'
  | 'boss-bar'
  | 'sidebar'
  | 'menu'
  | 'name-color'
  | 'resource-pack'
  | 'push'
  /** Players have `sneaking`, `sprinting` and `onGround`. */
  | 'movement-state'
  /** The host calls `moved`. */
  | 'step'
  /** Players have `allowFlight`. */
  | 'flight'
  /** Players have `setLevel`. */
  | 'level'
  /** Players have `setCompass`. */
  | 'compass'
  /** Players have `setNameTagShown`. */
  | 'name-tag'
  /** The host's worlds have `raycastBlocks`. */
  | 'raycast'
  /** The host has `entities`, and reports to the listener's `entities`. */
  | 'entities'
  /** The host has `explosions`, and calls `listenToExplosion`. */
  | 'explosions'
  /** The host's `entities` has `spawn`. */
  | 'mobs'
  /** The host reports buttons, levers and plates to the listener's `switches`. */
  | 'switches'
  /** The host's `entities` has `showText`. */
  | 'floating-text'
  /** `findPlayer` also finds players who are offline. */
  | 'offline-players'
  /** The host reports a right click on a player, as a `Click` with a `target`. */
  | 'click-player'
  /** The host calls `sneaked`. */
  | 'sneak'
  /** The host asks `mayUseItem` about this action. */
  | `item:${keyof ItemActions}`
  /** A player can still be changed during `disconnected`. */
  | 'edit-on-disconnect'
  /** The host asks `mayChange` about this cause. */
  | `change:${ChangeCause}`;

/** A player who has been on this server. They may be offline. */
export interface KnownPlayer {
  readonly id: string;
  readonly name: string;
}

/** The port through which the engine reaches the game: its players, its worlds and its tick. */
export interface Host {
  readonly name: string;
  readonly capabilities: ReadonlySet<Capability>;
  /** The place where new players appear. */
  readonly spawn: Location;
  /** All players who are online. */
  readonly players: Iterable<HostPlayer>;
  /** This is absent on a host that cannot copy arenas. */
  readonly temporaryWorlds?: TemporaryWorlds;
  /** @internal True while the host replays a recording of 0.1.0, under the rules of that release. */
  readonly legacyRules?: boolean;
  /** This is absent on a host without the `entities` capability. */
  readonly entities?: HostEntities;
  /** This is absent on a host without the `explosions` capability. */
  readonly explosions?: HostExplosions;

  /** Returns an online player by id or by name. The case of a name is ignored. */
  getPlayer(idOrName: string): HostPlayer | undefined;
  /** Returns the player who last had this name. Case is ignored. */
  findPlayer(name: string): KnownPlayer | undefined;
  /**
   * Throws if the game does not have the item's type, enchantment or other trait. The error names
   * the missing thing. Every method that takes an item from a plugin must throw in the same way.
   */
  checkItem(item: Item): void;
  getWorld(name: string): HostWorld | undefined;
  /** Creates an empty world, or returns the existing world with this name. Needs `create-world`. */
  createWorld(name: string): HostWorld;
  /**
   * Disconnects a player, and shows them a plain text. Plugins call it in the middle of actions, so
   * wait until the running action has finished. Set `player.kickReason` before `disconnected`.
   */
  kick?(player: HostPlayer, reason: string): void;
  /** Starts reporting to the engine. Returns the function that stops the reports. */
  attach(listener: HostListener): () => void;
  /**
   * Resolves when all players and worlds would survive a crash, in their current state or a later
   * one. Some games decide for themselves when to save. Such a host resolves when the game has the
   * data, and must document which guarantees are weaker.
   */
  save(): Promise<void>;
  /** Returns the time in milliseconds since 1970. */
  now(): number;
  log(entry: LogEntry): void;
}
