import { check, didYouMean, readName, show } from '@arenakit/base';
import { InvalidArgumentError, type Minigame } from '@arenakit/core';
import { literal, type Text } from '@arenakit/text';
import { isLabel } from '@arenakit/ui/internal';
import * as z from 'zod/mini';

/** Throws an error such as `The teams of Duel: red.size: too small`. */
export function checkOptions(
  mg: Minigame,
  what: string,
  schema: z.ZodMiniType,
  options: unknown,
): void {
  check(schema, options, (fault) => new InvalidArgumentError(`${what} of ${mg.name}: ${fault}.`));
}

/** Returns a function that throws when it is called again. It guards a one-time `define`. */
export function onlyOnce(mg: Minigame, what: string): () => void {
  let defined = false;
  return () => {
    if (defined) throw new InvalidArgumentError(`${mg.name} has already defined ${what}.`);
    defined = true;
  };
}

export const optionalLabel = (): z.ZodMiniType =>
  z.optional(z.custom(isLabel, 'expected markup, a Text or a message'));

/**
 * Returns the entry with this id, or throws an error such as `Duel has no kit "nite". Did you mean
 * "knight"?`
 */
export function requireById<T extends { readonly id: string }>(
  mg: Minigame,
  what: string,
  all: readonly T[],
  id: string,
): T {
  const found = all.find((each) => each.id === id);
  if (found) return found;
  const ids = all.map((each) => each.id);
  throw new InvalidArgumentError(
    `${mg.name} has no ${what} ${show(id)}.${didYouMean(String(id), ids)}`,
  );
}

/** Returns the name for a kit or team that has only an id. For example, `red` becomes `Red`. */
export function defaultName(id: string, what: string): Text {
  const name = readName(id, what);
  return literal(name.charAt(0).toUpperCase() + name.slice(1));
}
