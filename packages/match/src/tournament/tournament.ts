import type { ChildScope, FeatureContext, Minigame } from '@arenakit/core';
import { results } from '../play/results.js';
import { onlinePlayersOf, tell, type EntrantValues } from './entrants.js';
import { MatchRunner, type TournamentRules } from './match-runner.js';
import { Bracket, type Decision, type Entrant, type Match } from './bracket.js';

declare module '@arenakit/core' {
  interface FeatureEvents {
    /** A match has a winner. This event is not emitted for a bye. */
    'tournament:decided': { readonly tournament: Tournament; readonly match: Match };
    /** The tournament is over. `champion` is undefined if the tournament was cancelled. */
    'tournament:ended': { readonly tournament: Tournament; readonly champion: Entrant | undefined };
  }
}

/** Plays one bracket. Several matches run at the same time if there are enough free rounds. */
export class Tournament {
  readonly entrants: readonly Entrant[];
  readonly #engine: FeatureContext;
  readonly #mg: Minigame;
  readonly #rules: TournamentRules;
  readonly #bracket: Bracket;
  readonly #runners = new Map<Match, MatchRunner>();
  readonly #withdrawn = new Set<Entrant>();
  readonly #scope: ChildScope;

  /** @internal */
  constructor(
    engine: FeatureContext,
    mg: Minigame,
    entrants: readonly Entrant[],
    rules: TournamentRules,
  ) {
    this.entrants = entrants;
    this.#engine = engine;
    this.#mg = mg;
    this.#rules = rules;
    this.#bracket = new Bracket(entrants);
    this.#scope = mg.createScope();
    mg.use(results);
    this.#scope.repeat(1, () => this.#runners.forEach((runner) => runner.onSecond()));
    // Matches begin at once here. Otherwise the queue would always take a free arena first.
    this.#scope.on('round:reset', () => this.#runners.forEach((runner) => runner.begin()));
    this.#scheduleMatches();
  }

  /** All matches in order of tier, including byes. */
  get matches(): readonly Match[] {
    return this.#bracket.matches;
  }

  get champion(): Entrant | undefined {
    return this.#bracket.champion;
  }

  get running(): boolean {
    return this.#scope.open;
  }

  /**
   * Makes the player's side lose its current or next match. Returns false if the player is not in
   * the tournament, or is out of it already.
   */
  forfeit({ id }: { readonly id: string }): boolean {
    const entrant = this.entrants.find(({ ids }) => ids.includes(id));
    if (!entrant || !this.running || this.#withdrawn.has(entrant)) return false;
    const hasLost = this.matches.some(
      ({ sides, winner }) => sides.includes(entrant) && winner !== undefined && winner !== entrant,
    );
    if (hasLost) return false;
    this.#withdrawn.add(entrant);
    this.#scheduleMatches();
    return true;
  }

  /** Cancels the tournament. Its rounds end without a result for any player. */
  cancel(): void {
    this.#cancel('cancelled');
  }

  #cancel(message: string): void {
    if (!this.running) return;
    for (const runner of this.#runners.values()) runner.cancel();
    this.#notify(this.entrants, message);
    this.#end();
  }

  #scheduleMatches(): void {
    for (const match of this.#bracket.ready) {
      const [a, b] = match.sides;
      if (!a || !b || match.decision || !this.running) continue;
      const runner = this.#runners.get(match) ?? this.#createRunner(match, a, b);
      const gone = runner.sides.filter((side) => this.#withdrawn.has(side)).at(-1);
      if (gone) runner.concede(gone);
    }
  }

  #createRunner(match: Match, a: Entrant, b: Entrant): MatchRunner {
    const decide = (winner: Entrant, decision: Decision): void =>
      this.#decide(match, winner, decision);
    const giveUp = (): void => this.#cancel('no-arena');
    const runner = new MatchRunner(
      { engine: this.#engine, mg: this.#mg, rules: this.#rules, decide, giveUp },
      a,
      b,
    );
    this.#runners.set(match, runner);
    this.#notify([a, b], 'next', { a, b });
    return runner;
  }

  #decide(match: Match, winner: Entrant, decision: Decision): void {
    if (!this.#runners.delete(match)) return;
    this.#bracket.decide(match, winner, decision);
    const loser = match.sides.find((side) => side !== winner) ?? '';
    this.#notify(this.entrants, decision === 'played' ? 'beat' : 'walkover', {
      a: winner,
      b: loser,
    });
    this.#mg.emit('tournament:decided', { tournament: this, match });
    if (!this.champion) return this.#scheduleMatches();
    this.#notify(this.entrants, 'champion', { name: winner });
    this.#end();
  }

  #end(): void {
    if (!this.running) return;
    this.#scope.close();
    this.#runners.clear();
    this.#mg.emit('tournament:ended', { tournament: this, champion: this.champion });
  }

  #notify(entrants: readonly Entrant[], key: string, values?: EntrantValues): void {
    const players = entrants.flatMap((entrant) => onlinePlayersOf(this.#mg, entrant));
    tell({ engine: this.#engine, mg: this.#mg }, players, key, values);
  }
}
