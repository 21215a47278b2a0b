import type { Block, Cancel, Item, Minigame, Player, Position, Round, Value } from '@arenakit/core';
import type { DataOf, Params, ValuesOf } from '../params/param.js';
import type { Site } from '../reading/site.js';
import type { Situation } from '../running/situation.js';
import type { Watch } from '../running/watch.js';

/** One team of one round. */
export interface TeamEntity {
  readonly round: Round;
  /** The team's id, which is the same as `player.team`. */
  readonly id: string;
}

/** A block, as it was when the rule read it. */
export interface BlockEntity {
  readonly world: string;
  readonly position: Position;
  readonly block: Block;
}

/**
 * The value that code receives for each entity type. A plugin adds its own types by declaration
 * merging.
 */
export interface EntityTypes {
  player: Player;
  round: Round;
  team: TeamEntity;
  block: BlockEntity;
  item: Item;
  /** The subject of an event that is about nobody. Its value is the plugin that runs the rule. */
  server: Minigame;
}

/** The value for an entity type. It is `unknown` for a type that is not in `EntityTypes`. */
export type EntityOf<Type> = Type extends keyof EntityTypes ? EntityTypes[Type] : unknown;

/** Fetches entities by id. A `Map` is a provider, and so is a collection of `arenakit/data`. */
export interface Provider<E> {
  get(id: string, situation: Situation): E | undefined;
}

/** A reference that leads from one entity to others, as `team` leads from a player to a team. */
export interface Relation<E> {
  /** The entity type that the relation leads to. */
  readonly type: string;
  /** Whether `get` returns a list. */
  readonly many?: boolean;
  get(entity: E, situation: Situation): unknown;
}

/** Describes a type of entity, for `define.entityType`. */
export interface EntityType<E = unknown, P extends Params = Params> {
  readonly description: string;
  /** Returns a text that identifies the entity. Cooldowns and groups of triggers use it. */
  id(entity: E): string;
  /** Returns the text that a message shows for the entity. The default is the id. */
  label?(entity: E): string;
  readonly provider?: Provider<E>;
  /** Together with `build`, these parameters let a rule write an entity as a section. */
  readonly parameters?: P;
  build?(values: ValuesOf<P>, situation: Situation): E | undefined;
  /** An extra check of the parameters, which runs when they are read. */
  check?(data: DataOf<P>, site: Site): unknown;
  /** Converts a single value to the parameters that it is short for. */
  shorthand?(typed: string): Readonly<Record<string, string | undefined>>;
  /** The relations, by the word that a rule writes, such as `owner`. */
  readonly relations?: Readonly<Record<string, Relation<E>>>;
}

interface Described<Type, P> {
  /** The entity type that the definition is about. An action or a filter may also use `any`. */
  readonly entity: Type;
  /** One sentence, which `/rules show` displays. */
  readonly description: string;
  /**
   * A single value after the name, as in `pay: 5`, is the first parameter. No parameter may be
   * named `for`.
   */
  readonly parameters?: P;
}

/** Describes an action, for `define.action`. */
export interface Action<Type extends string = string, P extends Params = Params> extends Described<
  Type,
  P
> {
  /**
   * By default the action skips a player who is offline, or who has joined or left a round since
   * the trigger fired. That way a round's items never mix with the player's own items. Set this to
   * true if the action changes nothing that the player carries.
   */
  readonly anyTime?: boolean;
  /** Runs the action. If it throws, the error is logged and the rule continues. */
  run(entity: EntityOf<Type>, values: ValuesOf<P>, situation: Situation): unknown;
}

/** Describes a filter, for `define.filter`. */
export interface Filter<Type extends string = string, P extends Params = Params> extends Described<
  Type,
  P
> {
  /** Returns whether the filter passes. It may change things only through `situation.onPass`. */
  test(entity: EntityOf<Type>, values: ValuesOf<P>, situation: Situation): boolean;
}

/** Describes a trigger, for `define.trigger`. */
export interface Trigger<Type extends string = string, P extends Params = Params> extends Described<
  Type,
  P
> {
  /** @internal The entity type in standalone rules, if it differs from `entity`. */
  readonly standalone?: string;
  /** If true, the trigger never fires in a round, so a game's rules cannot use it. */
  readonly outsideRounds?: boolean;
  /**
   * The other entities that the trigger fires with, and their types. An example is
   * `{ killer: 'player', winners: 'player[]' }`.
   */
  readonly references?: Readonly<Record<string, string>>;
  /** The names of the texts and numbers that the trigger fires with. Messages can show them. */
  readonly values?: readonly string[];
  /**
   * Runs once for each rule that uses the trigger. If it returns a function, that function is
   * called when the rule stops.
   */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type
  listen(watch: Watch<EntityOf<Type>>, values: ValuesOf<P>): Cancel | void;
}

/** Describes a value that a message can show, such as `{{score}}`, for `define.value`. */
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

/** The kinds of definition. `entity` is an entity type, and `value` is a placeholder. */
export type DefinitionKind = keyof Bodies;

/** Something that a plugin can offer to rules. The functions of `define` create definitions. */
export type Definition<K extends DefinitionKind = DefinitionKind> = {
  [Each in K]: { readonly kind: Each; readonly name: string } & Bodies[Each];
}[K];

/** Definitions that belong to no plugin. They are never removed, and keep their short names. */
export interface Library {
  /** The first part of the full names of the definitions. */
  readonly name: string;
  readonly definitions: readonly Definition[];
  /** @internal Extra sections that a file may have with this library, such as `regions`. */
  readonly sections?: Params;
}
