import type { Block, Cancel, Item, Minigame, Player, Position, Round, Value } from '@arenakit/core';
import type { DataOf, Params, ValuesOf } from '../params/param.js';
import type { Site } from '../reading/site.js';
import type { Situation } from '../running/situation.js';
import type { Watch } from '../running/watch.js';

/** One side of one round. */
export interface TeamEntity {
  readonly round: Round;
  /** As in `player.team`. */
  readonly id: string;
}

/** A block, as it was when the rule looked. */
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

/** `unknown` for a type that is not in `EntityTypes`. */
export type EntityOf<Type> = Type extends keyof EntityTypes ? EntityTypes[Type] : unknown;

/** Fetches by id. A `Map` is one, in memory, and so is a stored collection of `arenakit/data`. */
export interface Provider<E> {
  get(id: string, situation: Situation): E | undefined;
}

/** A reference that starts from an entity, as `team` does from a player. */
export interface Relation<E> {
  /** The entity type that it leads to. */
  readonly type: string;
  /** Whether `get` gives a list. */
  readonly many?: boolean;
  get(entity: E, situation: Situation): unknown;
}

/** For `define.entityType`. */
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
  /** By the word that a rule writes, such as `owner`. */
  readonly relations?: Readonly<Record<string, Relation<E>>>;
}

interface Described<Type, P> {
  /** The type that it is about. An action or a filter may also be about `any`. */
  readonly entity: Type;
  /** One sentence, for `/rules show`. */
  readonly description: string;
  /** One value after its name, as in `pay: 5`, is the first. None may be named `for`. */
  readonly parameters?: P;
}

/** For `define.action`. */
export interface Action<Type extends string = string, P extends Params = Params> extends Described<
  Type,
  P
> {
  /**
   * By default it skips a player who is offline, or has joined or left a round since the trigger,
   * so that a round's items never mix with their own. Set this if it touches nothing of theirs.
   */
  readonly anyTime?: boolean;
  /** What it throws is logged, and the rule goes on. */
  run(entity: EntityOf<Type>, values: ValuesOf<P>, situation: Situation): unknown;
}

/** For `define.filter`. */
export interface Filter<Type extends string = string, P extends Params = Params> extends Described<
  Type,
  P
> {
  /** It must change nothing, except through `situation.onPass`. */
  test(entity: EntityOf<Type>, values: ValuesOf<P>, situation: Situation): boolean;
}

/** For `define.trigger`. */
export interface Trigger<Type extends string = string, P extends Params = Params> extends Described<
  Type,
  P
> {
  /** @internal The type that it is about outside games, if that differs. */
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

/** For `define.value`: something that a message can show, as `{{score}}`. */
export interface Placeholder<Type extends string = string> extends Described<Type, undefined> {
  get(entity: EntityOf<Type>, situation: Situation): Value | undefined;
}

export interface Bodies {
  entity: EntityType;
  action: Action;
  filter: Filter;
  trigger: Trigger;
  value: Placeholder;
}

/** `entity` is an entity type, and `value` a placeholder. */
export type DefinitionKind = keyof Bodies;

/** Something that can be offered to rules. `define` makes them. */
export type Definition<K extends DefinitionKind = DefinitionKind> = {
  [Each in K]: { readonly kind: Each; readonly name: string } & Bodies[Each];
}[K];

/** Bodies that belong to no plugin. They never go away, and keep their short names. */
export interface Library {
  /** What its full names begin with. */
  readonly name: string;
  readonly definitions: readonly Definition[];
  /** @internal What a file gains with it, to name things for its rules, such as `regions`. */
  readonly sections?: Params;
}
