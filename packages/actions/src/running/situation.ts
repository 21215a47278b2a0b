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

/** One firing of one rule, as an action or a filter sees it. */
export class Situation {
  readonly #state: SituationState;

  /** @internal */
  constructor(state: SituationState) {
    this.#state = state;
  }

  /** @internal The round is the one in the details, or else the subject's. */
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

  /** The plugin whose rule it is. */
  get mg(): Minigame {
    return this.#state.activeRule.environment.mg;
  }

  /** @internal */
  get engine(): FeatureContext {
    return this.#state.activeRule.environment.engine;
  }

  /** Whether the rule is a game's own, or stands alone. */
  get inGame(): boolean {
    return this.#state.activeRule.environment.inGame;
  }

  /** @internal What the rule's file has given names to. */
  get names(): DeclaredNames {
    return this.#state.activeRule.environment.names;
  }

  /** Whom or what the rule is about. */
  get self(): unknown {
    return this.#state.self;
  }

  /** What the trigger fired with. */
  get details(): Details {
    return this.#state.details;
  }

  /** The one in which the trigger fired, if any. */
  get round(): Round | undefined {
    return this.#state.round;
  }

  /** Where a position is that names none: the arena's in a game, and otherwise the spawn's. */
  get world(): string {
    return (this.inGame && this.round?.arena.world) || this.engine.host.spawn.world;
  }

  /** The round's players in a game, and otherwise all who are online. */
  get everyone(): readonly Player[] {
    if (!this.inGame) return [...this.engine.host.players];
    return this.round?.players.map(({ body }) => body) ?? [];
  }

  /** Seeded. A rule from outside a game never draws from its round's. */
  get random(): Random {
    return (this.inGame && this.round?.random) || this.#state.activeRule.environment.random;
  }

  /** @internal Stands for this one place in the file, as a key for what it must remember. */
  get callKey(): object {
    return this.#state.callKey ?? this.#state.activeRule;
  }

  /** Their membership of any plugin's round. */
  memberOf(player: Player): MGPlayer | undefined {
    return this.engine.memberOf(player);
  }

  /** @internal Their membership of the round when the trigger fired. They may have left since. */
  memberAtTrigger(player: Player): MGPlayer | undefined {
    return this.#state.members.find(({ id }) => id === player.id);
  }

  /** The entities that a reference such as `killer` means. */
  find(reference: string): readonly unknown[] {
    return selectorFor(reference, this.symbols)?.select(this) ?? [];
  }

  /** In a filter: runs only if the whole condition passes, and its actions are about to run. */
  onPass(commit: () => void): void {
    this.commits.push(commit);
  }

  /**
   * In an action that takes something: runs if that was a price, and what it paid for does not come
   * about, as when two servers sell one level of a skill. The player may have gone by then.
   */
  onRefund(giveBack: () => void): void {
    this.#state.onRefund?.(giveBack);
  }

  /** Runs `end` after this time, or sooner if the rule stops or, in a game, the play ends. */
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

  /** @internal */
  get active(): boolean {
    return this.#state.activeRule.active;
  }

  /** @internal Whether what they carry is still what it was for the trigger: their own, or a round's. */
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
