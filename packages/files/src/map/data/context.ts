/** The things that a reader of a block entity or an item needs besides its tags. */
export interface DataContext {
  /** The data version of the Minecraft release that saved the tags. */
  readonly dataVersion: number;
  /** Counts one thing that is left out. */
  drop(kind: string): void;
}
