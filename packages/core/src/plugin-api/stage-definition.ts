import type { GameTypes } from '../contracts/game-types.js';
import type { Stage } from '../contracts/stage.js';
import type { Round } from './round.js';
import type { Scope } from './scope.js';

/** How a stage ends. This much may also be said of `preparing` and `playing`. */
export interface StageExit<G extends GameTypes = GameTypes> {
  /** The default is the built-in stage of the following phase. `resetting` ends the round. */
  readonly next?: NoInfer<G['stage']>;
  /** Ends the stage early. Asked each second, and after a tick that changed players or state. */
  readonly until?: (round: Round<G>) => boolean;
}

export interface OwnStage<G extends GameTypes = GameTypes> extends StageExit<G> {
  /** Decides joining, signs and protection. */
  readonly phase: Stage;
  /** Whole seconds. Without one there is no limit; with 0 the round passes straight through. */
  readonly duration?: number;
}

export type StageDefinition<Name, G extends GameTypes> = Name extends 'resetting'
  ? never
  : Name extends 'waiting'
    ? Pick<StageExit<G>, 'next'>
    : Name extends Stage
      ? StageExit<G>
      : OwnStage<G>;

/** One call of `mg.during`. */
export interface StageRule {
  readonly stage: string;
  readonly enter: (round: Round, scope: Scope) => unknown;
}
