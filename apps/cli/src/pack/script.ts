import { transform } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { dirname, resolve, sep } from 'node:path';
import { bundle, OUTPUT, type Bundle, type Recipe } from './bundle.js';
import { Classes } from './classes.js';
import { hostNames } from './host-names.js';
import { mentionsIn, spelledIn, wordsIn } from './names.js';
import { entryPoint } from './sdk.js';
import { standInsFor } from './stand-ins.js';

/** How immer marks the properties that its own production build renames. */
const IMMERS_OWN = /(?<=\.)[a-z][a-zA-Z]+_\b/g;
const LACKING = ['setTimeout', 'setInterval', 'setImmediate', 'structuredClone', 'Intl'];

export interface Script {
  readonly script: string;
  /** The globals that the plugin seems to use, and Bedrock does not have. */
  readonly lacking: readonly string[];
}

async function shorten(
  { script, metafile }: Bundle,
  members: Iterable<string>,
  own: ReadonlySet<string>,
): Promise<string> {
  const host = dirname(entryPoint('bedrock')) + sep;
  const hostFiles = Object.keys(metafile.inputs).filter((file) => resolve(file).startsWith(host));
  const kept = new Set([...(await spelledIn(script)), ...(await hostNames(hostFiles))]);
  const names = new Set([
    ...[...members].filter((name) => name.length > 2 && !kept.has(name)),
    ...(script.match(IMMERS_OWN) ?? []),
  ]);
  const mangleProps = new RegExp(`^(${[...names].filter((name) => !own.has(name)).join('|')})$`);
  return (await transform(script, { ...OUTPUT, mangleProps })).code;
}

/**
 * Bundles the plugin, drops the SDK's methods that nothing names, and gives the rest short names. A word
 * that stands anywhere in the plugin's own files is left as it is.
 */
export async function buildScript(recipe: Recipe): Promise<Script> {
  const { plugin, source } = recipe;
  let built = await bundle(recipe, { standIns: standInsFor(plugin) });
  const files = await Promise.all(built.ownFiles.map((file) => readFile(file, 'utf8')));
  const words = new Set([source, JSON.stringify(plugin.locales ?? {}), ...files].flatMap(wordsIn));

  const classes = new Classes();
  // Twice, since a method that goes may have had the only mention of another, or of some messages.
  for (let pass = 0; pass < 2; pass++) {
    const { script } = built;
    const called = new Set([...mentionsIn(script), ...words]);
    const standIns = standInsFor(plugin, { script, words });
    built = await bundle(recipe, { standIns, read: (file) => classes.read(file, called) });
  }
  const script = await shorten(built, classes.members, words);
  return { script, lacking: LACKING.filter((name) => words.has(name) && script.includes(name)) };
}
