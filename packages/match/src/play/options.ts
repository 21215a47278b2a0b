import { InvalidArgumentError, type Minigame } from '@arenakit/core';
import { check, readName } from '@arenakit/core/internal';
import { isText, literal, parse, type Text } from '@arenakit/text';
import type { Label } from '@arenakit/ui';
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

/** For a part that a plugin defines once. */
export function onlyOnce(mg: Minigame, what: string): () => void {
  let defined = false;
  return () => {
    if (defined) throw new InvalidArgumentError(`${mg.name} has already defined ${what}.`);
    defined = true;
  };
}

export const optionalLabel = (): z.ZodMiniType =>
  z.optional(
    z.custom(
      (value) => typeof value === 'string' || typeof value === 'function' || isText(value),
      'expected markup, a Text or a message',
    ),
  );

export function textOf(label: Label, locale?: string): Text {
  if (typeof label === 'string') return parse(label);
  return typeof label === 'function' ? label(locale) : label;
}

/** What something without a name of its own is called: `red` gives `Red`. */
export function nameFor(id: string, what: string): Text {
  const name = readName(id, what);
  return literal(name.charAt(0).toUpperCase() + name.slice(1));
}
