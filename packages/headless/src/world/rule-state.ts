/**
 * Keeps state for the game's rules in a world. The world does not import the classes of that state,
 * so a new rule adds no import cycle.
 */
export class RuleState<Owner> {
  readonly #owner: Owner;
  readonly #byClass = new Map<unknown, unknown>();

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  /** Returns the owner's one instance of a class. The first call creates it. */
  get<State>(Class: new (owner: Owner) => State): State {
    let state = this.#byClass.get(Class) as State | undefined;
    if (!state) this.#byClass.set(Class, (state = new Class(this.#owner)));
    return state;
  }
}
