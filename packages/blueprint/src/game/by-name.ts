/** A section of a blueprint whose keys are names that its author chose. */
export type ByName<T> = Readonly<Record<string, T>>;

export const mapValues = <A, B>(all: ByName<A>, change: (one: A, id: string) => B): ByName<B> =>
  Object.fromEntries(Object.entries(all).map(([id, one]) => [id, change(one, id)]));
