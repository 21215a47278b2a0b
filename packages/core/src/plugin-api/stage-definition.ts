import type { GameTypes } from '../contracts/game-types.js';
import type { Stage } from '../contracts/stage.js';
import type { Round } from './round.js';
import type { Scope } from './scope.js';

/** Says how a stage ends. You can also set these fields for `preparing` and `playing`. */
export interface StageExit<G extends GameTypes = GameTypes> {
  /**
   * The stage that follows. The default is the built-in stage of the next phase. `resetting` ends
   * the round.
   */
  readonly next?: NoInfer<G['stage']>;
  /**
   * Return true to end the stage early. It is called each second, and after each tick that changed
   * the players or the state.
   */
  readonly until?: (round: Round<G>) => boolean;
}

export interface OwnStage<G extends GameTypes = GameTypes> extends StageExit<G> {
  /** The phase decides who can join, what signs show and what is protected. */
  readonly phase: Stage;
  /**
   * The length in whole seconds. Without it, there is no limit. With 0, the round moves on at once.
   */
  readonly duration?: number;
}

export type StageDefinition<Name, G extends GameTypes> = Name extends 'resetting'
  ? never
  : Name extends 'waiting'
    ? Pick<StageExit<G>, 'next'>
    : Name extends Stage
      ? StageExit<G>
      : OwnStage<G>;

/** The arguments of one call of `mg.during`. */
export interface StageRule {
  readonly stage: string;
  readonly enter: (round: Round, scope: Scope) => unknown;
}
