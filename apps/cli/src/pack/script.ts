import { transform } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { dirname, resolve, sep } from 'node:path';
import { bundle, OUTPUT, type Bundle, type Recipe } from './bundle.js';
import { Classes } from './classes.js';
import { hostNames } from './host-names.js';
import { mentionsIn, spelledIn, wordsIn } from './names.js';
import { findReflection } from './reflection.js';
import { entryPoint } from './sdk.js';
import { standInsFor } from './stand-ins.js';

const LACKING = ['setTimeout', 'setInterval', 'setImmediate', 'structuredClone', 'Intl'];

export interface Script {
  readonly script: string;
  /** The globals that the plugin seems to use, and Bedrock does not have. */
  readonly lacking: readonly string[];
  /** The plugin's file for whose sake nothing of the SDK's was left out. */
  readonly reflecting: string | undefined;
}

async function shorten(
  { script, metafile }: Bundle,
  members: Iterable<string>,
  own: ReadonlySet<string>,
): Promise<string> {
  const host = dirname(entryPoint('bedrock')) + sep;
  const hostFiles = Object.keys(metafile.inputs).filter((file) => resolve(file).startsWith(host));
  const kept = new Set([...(await spelledIn(script)), ...(await hostNames(hostFiles))]);
  const names = [...members].filter((name) => name.length > 2 && !kept.has(name) && !own.has(name));
  const mangleProps = new RegExp(`^(${names.join('|')})$`);
  return (await transform(script, { ...OUTPUT, mangleProps })).code;
}

/** Drops the SDK's methods that nothing names, and gives the rest short names, except `words`. */
async function trim(recipe: Recipe, whole: Bundle, words: ReadonlySet<string>): Promise<string> {
  const classes = new Classes();
  let built = whole;
  // Again while it helps: what goes may have had the only mention of a method, or of some messages.
  for (let before = Infinity; built.script.length < before;) {
    const { script } = built;
    const called = new Set([...mentionsIn(script), ...words]);
    const standIns = standInsFor(recipe.plugin, { script, words });
    before = script.length;
    built = await bundle(recipe, { standIns, read: (file) => classes.read(file, called) });
  }
  return shorten(built, classes.members, words);
}

/** The SDK is trimmed only for a plugin that spells the name of every member that it can reach. */
export async function buildScript(recipe: Recipe): Promise<Script> {
  const { plugin, source } = recipe;
  const whole = await bundle(recipe, { standIns: standInsFor(plugin) });
  const files = await Promise.all(whole.ownFiles.map((file) => readFile(file, 'utf8')));
  const words = new Set([source, JSON.stringify(plugin.locales ?? {}), ...files].flatMap(wordsIn));

  const [output] = Object.values(whole.metafile.outputs);
  const running = whole.ownFiles.filter((file) => output?.inputs[file]?.bytesInOutput);
  const reflecting = await findReflection(running);
  const script = reflecting ? whole.script : await trim(recipe, whole, words);
  const lacking = LACKING.filter((name) => words.has(name) && script.includes(name));
  return { script, lacking, reflecting };
}
