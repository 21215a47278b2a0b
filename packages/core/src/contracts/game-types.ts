/**
 * What differs between games. `definePlugin` infers it; extend it to type a function in another file:
 * `function score(round: Round<{ state: Score } & GameTypes>)`.
 */
export interface GameTypes {
  readonly stage: string;
  readonly state: object;
  readonly playerState: object;
  readonly message: string;
  readonly settings: object;
}
