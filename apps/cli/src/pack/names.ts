// What a minified script does with the names of properties. A doubtful case always keeps the name.
import { transform } from 'esbuild';
import { runInNewContext } from 'node:vm';

/** The language calls these without a script's naming them. */
const IMPLICIT = 'constructor toString toJSON valueOf then next return throw';
/** Properties of what the language makes or takes, which no global object shows. */
const UNLISTED = `value done index input groups indices lastIndex cause errors stack status reason
  promise proxy revoke raw writable enumerable configurable`;

const ACCESSED = /(?<=\.)[\w$]+/g;
const QUOTED = /(?<=["'`])[\w$]+(?=\\*["'`])/g;
const KEY = /(?<=[{,])[\w$]+(?=[:,}=])/g;
/** In an object literal. A class's first method looks the same. */
const METHOD_KEY = /(?<=[{,](?:async |get |set |async\*|\*)?)[\w$]+(?=\()/g;
/** Plain destructuring, whose keys only read. */
const PATTERN = /(?<!=)\{(?:[\w$]+:[\w$]+,?)+\}(?==[^=]|of\b|(?:,[\w$]+)*\)(?:=>|\{))/g;

const found = (text: string, ...patterns: RegExp[]): string[] =>
  patterns.flatMap((pattern) => text.match(pattern) ?? []);

export const wordsIn = (text: string): string[] =>
  // Also without the letter of an escape, as in "\nword".
  found(text, /[\w$]+/g, /(?<=\\[nrt])[\w$]+/g);

/** Every name by which the script might reach a method. */
export function mentionsIn(script: string): Set<string> {
  return new Set([...wordsIn(IMPLICIT), ...found(script, ACCESSED, QUOTED, KEY)]);
}

function builtInNames(): string[] {
  // A context of its own has the language's globals, and none of Node's.
  return runInNewContext(`
    const globals = Object.getOwnPropertyNames(globalThis).map((name) => globalThis[name]);
    [Object.getPrototypeOf(Uint8Array), ...globals]
      .flatMap((holder) => [holder ?? {}, holder?.prototype ?? {}])
      .flatMap(Object.getOwnPropertyNames)`) as string[];
}

/**
 * The names whose spelling may matter: the language's own, those that stand in a string, and the keys
 * of object literals, which can be stored, checked by a schema or looked up by what a player types.
 */
export async function spelledIn(script: string): Promise<Set<string>> {
  // With every property renamed, the words that are left are those of its strings.
  const { code } = await transform(script, { minify: true, mangleProps: /./ });
  return new Set([
    ...wordsIn(`${IMPLICIT} ${UNLISTED}`),
    ...builtInNames(),
    ...wordsIn(code),
    ...found(script.replace(PATTERN, ''), KEY, METHOD_KEY),
  ]);
}
