import type { Text } from '../model/text.js';
import type { TagArguments } from '../tags/effect.js';
import type { TagToken } from './tokens.js';

/** What a variable can hold. */
export type Value = string | number | boolean | Text;

/** A variable that reads its tag's arguments, as in `<coins:2>`. What it gives is never parsed. */
export type Formatter = (args: TagArguments) => Value;

/** Only own properties count, and one that is undefined is taken as absent. */
export type Variables = Readonly<Record<string, Value | Formatter | undefined>>;

export function variableFor(tag: TagToken, variables: Variables): Value | Formatter | undefined {
  const name = Object.hasOwn(variables, tag.name) ? tag.name : tag.id;
  if (!Object.hasOwn(variables, name) || !/^[\w.-]+$/.test(tag.name)) return undefined;
  const variable = variables[name];
  // So a variable called `key` or `color` leaves `<key:key.jump>` and `<color:red>` alone.
  return tag.args.length === 0 || typeof variable === 'function' ? variable : undefined;
}
