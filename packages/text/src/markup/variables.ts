import type { Text } from '../model/text.js';
import type { TagArguments } from '../tags/effect.js';
import type { TagToken } from './tokens.js';

/** The types that a variable can hold. */
export type Value = string | number | boolean | Text;

/** A variable that reads its tag's arguments, as in `<coins:2>`. Its result is never parsed. */
export type Formatter = (args: TagArguments) => Value;

/** Variables by name. Only own properties count, and an undefined one counts as missing. */
export type Variables = Readonly<Record<string, Value | Formatter | undefined>>;

export function variableFor(tag: TagToken, variables: Variables): Value | Formatter | undefined {
  const name = Object.hasOwn(variables, tag.name) ? tag.name : tag.id;
  if (!Object.hasOwn(variables, name) || !/^[\w.-]+$/.test(tag.name)) return undefined;
  const variable = variables[name];
  // This keeps a variable named `key` or `color` from replacing `<key:key.jump>` or `<color:red>`.
  return tag.args.length === 0 || typeof variable === 'function' ? variable : undefined;
}
