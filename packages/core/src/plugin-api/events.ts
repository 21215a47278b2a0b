import type { Text } from '@arenakit/text';
import type { Arena } from '../contracts/arena.js';
import type { GameTypes } from '../contracts/game-types.js';
import type { Click } from '../contracts/host/click.js';
import type { DamageCause } from '../contracts/host/damage.js';
import type { HealCause } from '../contracts/host/listener.js';
import type { Entity } from '../contracts/host/entity.js';
import type { Login } from '../contracts/host/login.js';
import type { Mob } from '../contracts/host/mob.js';
import type { Player } from '../contracts/host/player.js';
import type { Block } from '../contracts/world/block.js';
import type { BorderSide } from '../contracts/world/bounds.js';
import type { Item, ItemInput } from '../contracts/world/item.js';
import type { Location, Position } from '../contracts/world/position.js';
import type { MGPlayer } from './mg-player.js';
import type { Round } from './round.js';

/**
 * The events that plugins add, by declaration merging:
 * ```ts
 * declare module 'arenakit' {
 *   interface CustomEvents { 'flag:taken': { team: string } }
 * }
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CustomEvents extends FeatureEvents {}

/**
 * The events that packages add through `arenakit/core`. This is separate from `CustomEvents`,
 * because TypeScript loses merged members when two modules extend one interface.
 */
export interface FeatureEvents {
  /**
   * A spectator has chosen a player to follow. The `spectator` feature then moves them with that
   * player.
   */
  'spectator:follow': PlayerEvent<GameTypes> & { readonly target: MGPlayer };
}

/**
 * Every event that is emitted before something happens has these members. Call `cancel` to prevent
 * it.
 */
export interface Cancellable {
  /**
   * This is false if the cause is a disconnect, an unload, a shutdown, a deletion or the end of a
   * round.
   */
  readonly cancellable: boolean;
  /** Whether a listener has cancelled the event. Later listeners still receive it. */
  readonly cancelled: boolean;
  readonly cancel: () => void;
}

/**
 * Why a round ends. Only `request` and `time` can be cancelled. `loop` means that the stages kept
 * changing without a pause.
 */
export type EndReason =
  'request' | 'time' | 'empty' | 'destroyed' | 'deleted' | 'unload' | 'shutdown' | 'loop';

/** Why a player leaves a round. Only `request` and `teleport` can be cancelled. */
export type LeaveReason = 'request' | 'teleport' | 'death' | 'disconnect' | 'end';

interface RoundEvent<G extends GameTypes> {
  readonly round: Round<G>;
}

interface PlayerEvent<G extends GameTypes> extends RoundEvent<G> {
  readonly player: MGPlayer<G>;
}

interface StageEvent<G extends GameTypes> extends RoundEvent<G> {
  readonly from: G['stage'];
  readonly to: G['stage'];
}

interface EndEvent<G extends GameTypes> extends RoundEvent<G> {
  readonly reason: EndReason;
  readonly timeUp: boolean;
  /**
   * The list is empty for a draw. A `round:end` listener may replace it, for example to pick
   * winners when the time is up.
   */
  winners: readonly MGPlayer<G>[];
}

interface TickEvent<G extends GameTypes> extends RoundEvent<G> {
  readonly time: number;
  readonly previousTime: number;
  readonly stageChanged: boolean;
}

interface DamageEvent<G extends GameTypes> extends PlayerEvent<G> {
  readonly cause: DamageCause;
  /**
   * The damage after armour, enchantments and effects. A `player:damage` listener may change it. An
   * amount of 0 still knocks the player back.
   */
  amount: number;
  /** Multiplies the usual knockback. A `player:damage` listener may change it. */
  knockback: number;
  readonly attacker: MGPlayer<G> | undefined;
  /** The entity that did the damage, such as an arrow or a mob. */
  readonly source: Entity | undefined;
}

interface HealEvent<G extends GameTypes> extends PlayerEvent<G> {
  readonly cause: HealCause;
  /** A `player:heal` listener may change it. */
  amount: number;
}

interface DeathEvent<G extends GameTypes> extends PlayerEvent<G> {
  readonly cause: DamageCause;
  /** The last other player who hurt them, if that was within `killCreditTime` seconds. */
  readonly killer: MGPlayer<G> | undefined;
  /** The entity that did the fatal damage, such as an arrow or a mob. */
  readonly source: Entity | undefined;
}

interface BlockEvent<G extends GameTypes> extends PlayerEvent<G> {
  readonly position: Position;
  readonly block: Block;
}

interface BlockAt {
  readonly position: Position;
  readonly block: Block;
}

interface ExplodeEvent<G extends GameTypes> extends RoundEvent<G> {
  /** The centre of the explosion. */
  readonly position: Position;
  readonly power: number;
  readonly by: MGPlayer<G> | undefined;
  /** The entity that has exploded, such as lit TNT or a fireball. */
  readonly source: Entity | undefined;
  /** The positions of the blocks that will break. A listener may change or replace the list. */
  blocks: Position[];
}

interface ProjectileEvent<G extends GameTypes> extends RoundEvent<G> {
  readonly projectile: Entity;
  readonly shooter: MGPlayer<G>;
}

interface ProjectileHitEvent<G extends GameTypes> extends ProjectileEvent<G> {
  /** The point where the projectile touched the player, the mob or the block. */
  readonly position: Position;
  /** The player who was hit. A hit has a `victim`, an `entity` or a `blockPosition`. */
  readonly victim: MGPlayer<G> | undefined;
  /** The mob that was hit. */
  readonly entity: Mob | undefined;
  readonly blockPosition: Position | undefined;
}

interface GroundItemEvent<G extends GameTypes> extends PlayerEvent<G> {
  readonly item: Item;
  /** The item on the ground, or the arrow or trident that is picked up. */
  readonly entity: Entity;
}

interface MobDamageEvent<G extends GameTypes> extends Omit<DamageEvent<G>, 'player'> {
  readonly entity: Mob;
}

interface MobDeathEvent<G extends GameTypes> extends Omit<DeathEvent<G>, 'player'> {
  readonly entity: Mob;
  /** The items that fall where the mob died. A listener may change or replace the list. */
  drops: ItemInput[];
}

interface ServerEvent {
  readonly player: Player;
}

/** The engine's own events. docs/events.md says in which order they are emitted. */
export interface CoreEvents<G extends GameTypes = GameTypes> {
  'round:created': RoundEvent<G>;
  'round:prepare': RoundEvent<G> & Cancellable;
  'round:preparing': RoundEvent<G>;
  'round:start': RoundEvent<G> & Cancellable;
  'round:started': RoundEvent<G>;
  'round:tick': TickEvent<G>;
  /** The round's time or config was set, or a player's team or prefix was set. */
  'round:updated': RoundEvent<G>;
  'round:end': EndEvent<G> & Cancellable;
  /** The players are still in the round, and leave straight after. */
  'round:ended': Readonly<EndEvent<G>>;
  'round:reset': RoundEvent<G>;
  'round:destroyed': RoundEvent<G>;

  'stage:change': StageEvent<G> & Cancellable;
  'stage:changed': StageEvent<G>;

  /** The player is not a member yet, so this event carries a `Player` and not an `MGPlayer`. */
  'player:join': RoundEvent<G> & ServerEvent & Cancellable;
  'player:joined': PlayerEvent<G>;
  'player:leave': PlayerEvent<G> & { readonly reason: LeaveReason } & Cancellable;
  'player:left': PlayerEvent<G> & { readonly reason: LeaveReason };
  /**
   * The player has disconnected, but stays in the round. `player:rejoined` or `player:left`
   * follows.
   */
  'player:dropped': PlayerEvent<G>;
  /** The player has reconnected. They have the same `MGPlayer`, with a new `body`. */
  'player:rejoined': PlayerEvent<G>;
  /** `spectating` is false when a spectator returns to the game. */
  'player:spectate': PlayerEvent<G> & { readonly spectating: boolean } & Cancellable;
  'player:spectating': PlayerEvent<G> & { readonly spectating: boolean };
  'player:damage': DamageEvent<G> & Cancellable;
  'player:damaged': DamageEvent<G>;
  'player:died': DeathEvent<G>;
  /** `setHealth` does not emit this. */
  'player:heal': HealEvent<G> & Cancellable;
  'player:healed': Readonly<HealEvent<G>>;
  /** The player is about to eat or drink one item of this stack. */
  'player:consume': PlayerEvent<G> & { readonly item: Item } & Cancellable;
  'player:consumed': PlayerEvent<G> & { readonly item: Item };
  'player:chat': PlayerEvent<G> & { readonly message: string } & Cancellable;
  'player:chatted': PlayerEvent<G> & { readonly message: string };
  'player:interact': PlayerEvent<G> & Click & Cancellable;
  'player:interacted': PlayerEvent<G> & Click;
  /**
   * A living player tried to cross the bounds, and has been put back. If nobody listens, a fall
   * through the bottom is a death.
   */
  'player:border': PlayerEvent<G> & { readonly side: BorderSide; readonly to: Location };
  /**
   * A player's feet have moved into the block at `position`. `below` is the block under that one. A
   * teleport is not a step, and spectators make no steps.
   */
  'player:stepped': BlockEvent<G> & { readonly below: Block };
  /** The `lives` feature emits this event and the next. Here they get the plugin's own types. */
  'player:respawned': PlayerEvent<G>;
  'player:eliminated': PlayerEvent<G>;

  'block:break': BlockEvent<G> & Cancellable;
  'block:broken': BlockEvent<G>;
  'block:place': BlockEvent<G> & Cancellable;
  'block:placed': BlockEvent<G>;
  /** The player is about to light TNT or a fire. `block` is that TNT or fire. */
  'block:ignite': BlockEvent<G> & Cancellable;
  /** It is emitted after the damage, and only if `allowExplosions` is true. Cancel it to break no block. */
  'block:explode': ExplodeEvent<G> & Cancellable;

  /** To prevent a press or a pull, cancel `player:interact`. */
  'button:pressed': BlockEvent<G>;
  'button:released': RoundEvent<G> & BlockAt;
  /** `on` is the lever's new state. */
  'lever:pulled': BlockEvent<G> & { readonly on: boolean };
  /** This is emitted for each player who steps on the plate, even if it is down already. */
  'plate:pressed': BlockEvent<G>;
  /** The plate has come up, after its last player left it. */
  'plate:released': RoundEvent<G> & BlockAt;

  /** The projectile is not `present` yet. If you cancel the launch, the shooter keeps the item. */
  'projectile:launch': ProjectileEvent<G> & Cancellable;
  /** This is emitted before the hit does any damage. */
  'projectile:hit': ProjectileHitEvent<G>;
  'item:pickup': GroundItemEvent<G> & Cancellable;
  'item:picked-up': GroundItemEvent<G>;
  /** A player drops an item on purpose. The items that fall at a death emit no event. */
  'item:drop': PlayerEvent<G> & { readonly item: Item } & Cancellable;
  'item:dropped': GroundItemEvent<G>;
  /** A right click on a mob, or a left click on one that cannot be hurt. */
  'entity:interacted': PlayerEvent<G> &
    Pick<Click, 'button' | 'sneaking'> & { readonly entity: Mob };
  'entity:damage': MobDamageEvent<G> & Cancellable;
  'entity:damaged': Readonly<MobDamageEvent<G>>;
  /** The mob is already gone, so `of(round)` does not list it. */
  'entity:died': MobDeathEvent<G>;

  'arena:created': { readonly arena: Arena };
  'arena:updated': { readonly arena: Arena };
  'arena:deleted': { readonly arena: Arena };
  'arena:restored': { readonly arena: Arena; readonly round: Round<G> | undefined };
  /** The plugin's config or settings were set, or its owner's files were read again. */
  'config:updated': Record<never, never>;

  /**
   * A person wants to join the server. If you cancel it, they are shown `reason` as plain text. The
   * login may still fail later, so `server:connect` does not always follow.
   */
  'server:login': Login & { reason: string | Text } & Cancellable;
  'server:connect': ServerEvent;
  'server:disconnect': ServerEvent;
  'server:chat': ServerEvent & { readonly message: string } & Cancellable;
  'server:interact': ServerEvent & Click & Cancellable;
  /** A player who is in no round has pressed a button. The next two events are alike. */
  'server:button': ServerEvent & BlockAt;
  'server:plate': ServerEvent & BlockAt;
  'server:lever': ServerEvent & BlockAt & { readonly on: boolean };
  'server:sign': ServerEvent & {
    readonly position: Position;
    readonly lines: readonly string[];
  } & Cancellable;
}

export type Events<G extends GameTypes = GameTypes> = CoreEvents<G> & CustomEvents;
export type EventName = keyof Events;
export type Listener<G extends GameTypes, N extends EventName> = (event: Events<G>[N]) => unknown;

type CancellableName = {
  [N in keyof CoreEvents]: CoreEvents[N] extends Cancellable ? N : never;
}[keyof CoreEvents];

/**
 * The fields that the engine supplies for a round's event. `round` and `cancel()` are added later.
 */
export type Details<N extends keyof CoreEvents> = Omit<CoreEvents[N], 'round' | keyof Cancellable>;
export type BeforeEvent = CancellableName;
export type AfterEvent = Exclude<keyof CoreEvents, CancellableName>;
