import { transform } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { dirname, resolve, sep } from 'node:path';
import { bundle, OUTPUT, type Bundle, type Recipe } from './bundle.js';
import { Classes } from './classes.js';
import { mentionsIn, spelledIn, wordsIn } from './names.js';
import { entryPoint } from './sdk.js';
import { standInsFor } from './stand-ins.js';

/** How immer marks the properties that its own production build renames. */
const IMMERS_OWN = /(?<=\.)[a-z][a-zA-Z]+_\b/g;
const COMMENT_LINE = /^ *(\/\/|\/\*\*|\* ).*/gm;

async function textOf(files: readonly string[]): Promise<string> {
  return (await Promise.all(files.map((file) => readFile(file, 'utf8')))).join('\n');
}

/** Only the host touches the Script API, so every name that must match the game's is among these. */
async function hostWords({ metafile }: Bundle): Promise<string[]> {
  const folder = dirname(entryPoint('bedrock')) + sep;
  const files = Object.keys(metafile.inputs).filter((file) => resolve(file).startsWith(folder));
  return wordsIn((await textOf(files)).replace(COMMENT_LINE, ''));
}

async function shorten(
  built: Bundle,
  members: Iterable<string>,
  own: ReadonlySet<string>,
): Promise<string> {
  const { script } = built;
  const kept = new Set([...(await spelledIn(script)), ...(await hostWords(built))]);
  const sdks = [...members].filter((name) => name.length > 2 && !kept.has(name));
  const names = new Set(
    [...sdks, ...(script.match(IMMERS_OWN) ?? [])].filter((name) => !own.has(name)),
  );
  const mangleProps = new RegExp(`^(${[...names].join('|')})$`);
  return (await transform(script, { ...OUTPUT, mangleProps })).code;
}

/**
 * Bundles the plugin, drops the SDK's methods that nothing names, and gives the rest short names. A word
 * that stands anywhere in the plugin's own files is left as it is.
 */
export async function buildScript(recipe: Recipe): Promise<Bundle> {
  const { plugin, source } = recipe;
  let built = await bundle(recipe, { standIns: standInsFor(plugin) });
  const own = [source, JSON.stringify(plugin.locales ?? {}), await textOf(built.ownFiles)];
  const words = new Set(own.flatMap(wordsIn));

  const classes = new Classes();
  // Twice, since a method that goes may have had the only mention of another, or of some messages.
  for (let pass = 0; pass < 2; pass++) {
    const { script } = built;
    const called = new Set([...mentionsIn(script), ...words]);
    const standIns = standInsFor(plugin, { script, words });
    built = await bundle(recipe, { standIns, read: (file) => classes.read(file, called) });
  }
  return { ...built, script: await shorten(built, classes.members, words) };
}
