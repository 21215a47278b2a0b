import type { Block, Cancel, Item, Minigame, Player, Position, Round, Value } from '@arenakit/core';
import type { DataOf, Params, ValuesOf } from '../params/param.js';
import type { Site } from '../reading/site.js';
import type { Situation } from '../running/situation.js';
import type { Watch } from '../running/watch.js';

export interface TeamEntity {
  readonly round: Round;
  /** As in `player.team`. */
  readonly id: string;
}

export interface BlockEntity {
  readonly world: string;
  readonly position: Position;
  readonly block: Block;
}

/** What code is handed for each type. A plugin adds its own by declaration merging. */
export interface EntityTypes {
  player: Player;
  round: Round;
  team: TeamEntity;
  block: BlockEntity;
  item: Item;
  /** The subject of what happens to nobody. It is the plugin whose rule is running. */
  server: Minigame;
}

export type EntityOf<Type> = Type extends keyof EntityTypes ? EntityTypes[Type] : unknown;

/** Fetches by id. A `Map` is one, in memory, and so is a stored collection of `arenakit/data`. */
export interface Provider<E> {
  get(id: string, situation: Situation): E | undefined;
}

/** A reference that starts from an entity, as `team` does from a player. */
export interface Relation<E> {
  readonly type: string;
  /** Whether `get` gives a list. */
  readonly many?: boolean;
  get(entity: E, situation: Situation): unknown;
}

export interface EntityType<E = unknown, P extends Params = Params> {
  readonly description: string;
  /** Tells one from another, for cooldowns and groups of triggers. */
  id(entity: E): string;
  /** What a message shows. The default is the id. */
  label?(entity: E): string;
  readonly provider?: Provider<E>;
  /** With `build`, these let one be written out as a section. */
  readonly parameters?: P;
  build?(values: ValuesOf<P>, situation: Situation): E | undefined;
  /** A further check of the parameters, when they are read. */
  check?(data: DataOf<P>, site: Site): unknown;
  /** Turns one value into the parameters that it stands for. */
  shorthand?(typed: string): Readonly<Record<string, string | undefined>>;
  readonly relations?: Readonly<Record<string, Relation<E>>>;
}

interface Described<Type, P> {
  /** The type that it is about. An action or a filter may also be about `any`. */
  readonly entity: Type;
  readonly description: string;
  readonly parameters?: P;
}

export interface Action<Type extends string = string, P extends Params = Params> extends Described<
  Type,
  P
> {
  /**
   * By default it skips a player who is offline, or has joined or left a round since the trigger,
   * so that a round's items never mix with their own. Set this if it touches nothing of theirs.
   */
  readonly anyTime?: boolean;
  run(entity: EntityOf<Type>, values: ValuesOf<P>, situation: Situation): unknown;
}

export interface Filter<Type extends string = string, P extends Params = Params> extends Described<
  Type,
  P
> {
  test(entity: EntityOf<Type>, values: ValuesOf<P>, situation: Situation): boolean;
}

export interface Trigger<Type extends string = string, P extends Params = Params> extends Described<
  Type,
  P
> {
  /** The type that it is about outside games, if that differs. */
  readonly standalone?: string;
  /** It never fires in a round, so a game's rules cannot use it. */
  readonly outsideRounds?: boolean;
  /** The other entities that it fires with: `{ killer: 'player', winners: 'player[]' }`. */
  readonly references?: Readonly<Record<string, string>>;
  /** The text and numbers that it fires with, which messages can show. */
  readonly values?: readonly string[];
  /** Runs once for each rule that uses it. What it returns undoes it. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type
  listen(watch: Watch<EntityOf<Type>>, values: ValuesOf<P>): Cancel | void;
}

/** Something that a message can show, as `{{score}}`. */
export interface Placeholder<Type extends string = string> extends Described<Type, undefined> {
  get(entity: EntityOf<Type>, situation: Situation): Value | undefined;
}

export interface Definitions {
  entity: EntityType;
  action: Action;
  filter: Filter;
  trigger: Trigger;
  value: Placeholder;
}

export type Kind = keyof Definitions;

/** A definition with its kind and short name. `define` makes them. */
export type Entry<K extends Kind = Kind> = {
  [Each in K]: { readonly kind: Each; readonly name: string } & Definitions[Each];
}[K];

/** Definitions that belong to no plugin. They never go away, and keep their short names. */
export interface Library {
  /** What its full names begin with. */
  readonly name: string;
  readonly entries: readonly Entry[];
}
