/**
 * The types that differ from game to game. `definePlugin` infers them. To type a function in
 * another file, extend this interface:
 * `function score(round: Round<{ state: Score } & GameTypes>)`.
 */
export interface GameTypes {
  readonly stage: string;
  readonly state: object;
  readonly playerState: object;
  readonly message: string;
  readonly settings: object;
}
