import type { ItemUse } from './host/item-use.js';
import type { Damage } from './host/damage.js';
import type { HostPlayer } from './host/player.js';
import type { Item } from './world/item.js';

/**
 * Lets a feature see and refuse the actions of every player, whether they are in a round or not.
 * A `may...` method refuses the action by returning false.
 */
export interface PlayerInterceptor {
  /** Called before `server:connect` is emitted. */
  connected?(player: HostPlayer): void;
  /** Called before any chat event is emitted. */
  mayChat?(player: HostPlayer, message: string): boolean;
  /** Called before any damage event is emitted. */
  mayDamage?(player: HostPlayer, damage: Damage): boolean;
  /** Called after the config and the events allowed the use. A spectator's only use is `interact`. */
  mayUseItem?(player: HostPlayer, use: ItemUse): boolean;
  /** The item in the main hand may have changed. It is null while the player cannot act. */
  holding?(player: HostPlayer, item: Item | null): void;
  /** The player walked, was moved, died or respawned. Read their location at the end of the tick. */
  moving?(player: HostPlayer): void;
  /** The player is about to join a round, leave one or disconnect. Their items have not changed yet. */
  departing?(player: HostPlayer): void;
}
