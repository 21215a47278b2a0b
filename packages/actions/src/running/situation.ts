import type {
  Cancel,
  FeatureContext,
  MGPlayer,
  Minigame,
  Player,
  Random,
  Round,
} from '@arenakit/core';
import { STANDARD } from '../offers/names.js';
import { selectorFor, type SymbolTable } from '../offers/references.js';
import type { DeclaredNames } from '../reading/declared-names.js';
import type { ActiveRule } from './active-rule.js';
import type { Details } from './details.js';

export type OnRefund = (giveBack: () => void) => void;

interface SituationState {
  readonly activeRule: ActiveRule;
  readonly symbols: SymbolTable;
  readonly self: unknown;
  readonly details: Details;
  readonly round: Round | undefined;
  /** The round's players when the trigger fired. */
  readonly members: readonly MGPlayer[];
  readonly commits: (() => void)[];
  readonly onRefund?: OnRefund | undefined;
  readonly target?: unknown;
  readonly callKey?: object;
}

/**
 * Describes one firing of one rule. Actions and filters receive it as their last argument.
 *
 * @example
 * ```ts
 * import { define } from 'arenakit/actions';
 *
 * const lucky = define.filter('lucky', {
 *   entity: 'player',
 *   description: 'Passes half of the time, and only in a round.',
 *   test: (player, values, situation) =>
 *     situation.memberOf(player) !== undefined && situation.random.chance(0.5),
 * });
 * ```
 */
export class Situation {
  readonly #state: SituationState;

  /** @internal */
  constructor(state: SituationState) {
    this.#state = state;
  }

  /** @internal Uses the round in the details, or else the round of the subject. */
  static of(
    activeRule: ActiveRule,
    symbols: SymbolTable,
    self: unknown,
    details: Details = {},
  ): Situation {
    const state = {
      activeRule,
      symbols,
      self,
      details,
      round: undefined,
      members: [],
      commits: [],
    };
    const [own] = selectorFor('round', symbols)?.select(new Situation(state)) ?? [];
    const round = details.round ?? (own as Round | undefined);
    return new Situation({ ...state, round, members: round?.players ?? [] });
  }

  /** The plugin that the rule belongs to. */
  get mg(): Minigame {
    return this.#state.activeRule.environment.mg;
  }

  /** @internal */
  get engine(): FeatureContext {
    return this.#state.activeRule.environment.engine;
  }

  /** True for a game's own rule, and false for a standalone rule. */
  get inGame(): boolean {
    return this.#state.activeRule.environment.inGame;
  }

  /** @internal The names that the rule's file declares. */
  get names(): DeclaredNames {
    return this.#state.activeRule.environment.names;
  }

  /** The subject of the rule, which is the entity that the rule is about. */
  get self(): unknown {
    return this.#state.self;
  }

  /** The values that the trigger fired with. */
  get details(): Details {
    return this.#state.details;
  }

  /** The round in which the trigger fired, if there was one. */
  get round(): Round | undefined {
    return this.#state.round;
  }

  /**
   * The world for a position that names no world. In a game this is the arena's world. Otherwise it
   * is the world of the server's spawn.
   */
  get world(): string {
    return (this.inGame && this.round?.arena.world) || this.engine.host.spawn.world;
  }

  /** In a game, the round's players. Otherwise, all players who are online. */
  get everyone(): readonly Player[] {
    if (!this.inGame) return [...this.engine.host.players];
    return this.round?.players.map(({ body }) => body) ?? [];
  }

  /** A seeded random generator. A standalone rule never uses the round's generator. */
  get random(): Random {
    return (this.inGame && this.round?.random) || this.#state.activeRule.environment.random;
  }

  /** @internal Identifies this call in the file. A filter can use it as the key of its state. */
  get callKey(): object {
    return this.#state.callKey ?? this.#state.activeRule;
  }

  /** Returns the player as a member of a round of any plugin, or undefined if they are in none. */
  memberOf(player: Player): MGPlayer | undefined {
    return this.engine.memberOf(player);
  }

  /**
   * @internal Returns the player as a member of the round when the trigger fired. They may have
   * left since then.
   */
  memberAtTrigger(player: Player): MGPlayer | undefined {
    return this.#state.members.find(({ id }) => id === player.id);
  }

  /** Returns the entities that a reference such as `killer` means. */
  find(reference: string): readonly unknown[] {
    return selectorFor(reference, this.symbols)?.select(this) ?? [];
  }

  /** For filters. `commit` runs only if the whole condition passes, just before the actions run. */
  onPass(commit: () => void): void {
    this.commits.push(commit);
  }

  /**
   * For actions that take something from a player. `giveBack` runs if the action took a price and
   * the purchase fails, for example when two servers sell the same level of a skill. The player may
   * be offline by then.
   */
  onRefund(giveBack: () => void): void {
    this.#state.onRefund?.(giveBack);
  }

  /**
   * Calls `end` after this time. It is called earlier if the rule stops, or if the rule is a game's
   * own and the round's play ends.
   */
  hold(seconds: number, end: () => void): Cancel {
    return this.#state.activeRule.hold(this.round, seconds, end);
  }

  /** @internal The type and id of the entity that an action or a filter is being used on. */
  get targetId(): string {
    return this.#idOf(this.symbols.target ?? '', this.target);
  }

  /** @internal */
  get selfId(): string {
    return this.#idOf(this.symbols.self, this.self);
  }

  /** @internal */
  get symbols(): SymbolTable {
    return this.#state.symbols;
  }

  /** @internal */
  get target(): unknown {
    return this.#state.target;
  }

  /** @internal */
  get commits(): (() => void)[] {
    return this.#state.commits;
  }

  /** @internal */
  get title(): string {
    return this.#state.activeRule.title;
  }

  /** @internal Counts an action toward the limit on loops. */
  countAction(): void {
    this.#state.activeRule.environment.recursion.countAction();
  }

  /**
   * @internal Returns a function that runs a later task as a result of this rule, so that a loop
   * through it is stopped. A task that another rule sets off stays a result of that rule.
   */
  suspend(): (task: () => void) => void {
    const { recursion } = this.#state.activeRule.environment;
    const resume = recursion.suspend();
    return (task) => (recursion.inChain ? task() : resume(task));
  }

  /** @internal */
  get active(): boolean {
    return this.#state.activeRule.active;
  }

  /**
   * @internal Returns whether the player is in the same round as when the trigger fired, or still
   * in none. If not, they carry different items.
   */
  hasSameMembership(player: Player): boolean {
    if (!player.online || this.engine.isJoining(player)) return false;
    return this.memberOf(player) === this.memberAtTrigger(player);
  }

  /** @internal */
  wait(seconds: number, then: () => void): void {
    this.#state.activeRule.wait(this.round, seconds, then);
  }

  /** @internal */
  withSubject(type: string, self: unknown): Situation {
    return new Situation({ ...this.#state, symbols: { ...this.symbols, self: type }, self });
  }

  /** @internal */
  withTarget(callKey: object, type: string, target: unknown): Situation {
    return new Situation({
      ...this.#state,
      symbols: { ...this.symbols, target: type },
      target,
      callKey,
    });
  }

  /** @internal */
  withRefunds(onRefund: OnRefund | undefined): Situation {
    return new Situation({ ...this.#state, onRefund });
  }

  /** @internal */
  withoutCommits(): Situation {
    return new Situation({ ...this.#state, commits: [] });
  }

  #idOf(type: string, entity: unknown): string {
    const id = this.symbols.offerIndex.find('entity', type)?.definition.id(entity);
    return `${type.replace(`${STANDARD}:`, '')} ${id}`;
  }
}
