import { show } from '@arenakit/base';
import { SCRIPT_MODULES } from '@arenakit/bedrock/internal';
import type { Plugin } from '@arenakit/core';
import { build, type BuildFailure, type Plugin as BuildPlugin } from 'esbuild';
import { isBuiltin } from 'node:module';
import { dirname, relative } from 'node:path';
import { entryPoint, SDK_IMPORT } from './sdk.js';

/** These entry points need Node. A game's bots may import them, because bots are left out. */
const NODE_ONLY = ['testing', 'storage', 'java'];
/** Node has these globals, and Bedrock does not. */
const NODE_GLOBALS = ['setTimeout', 'setInterval', 'setImmediate', 'structuredClone', 'Intl'];
/** The esbuild namespace of the modules that `pack` writes itself. */
const GENERATED = 'generated';

export interface BundleInput {
  /** The plugin, as `pack` loaded it in Node. */
  readonly plugin: Plugin;
  /** The source of a module whose default export is that plugin. */
  readonly source: string;
  readonly namespace: string;
  readonly commands: readonly string[];
}

/** `game` is the plugin and its libraries, without the SDK. `main` is the whole add-on. */
type Entry = 'game' | 'main';

/** Returns the source of each generated module, by the name that imports it. */
function generateModules(input: BundleInput): Record<string, string> {
  const { plugin, source, namespace, commands } = input;
  // Bedrock accepts commands only while the script loads, so this must not wait for the plugin.
  const start = `
    import * as server from '@minecraft/server';
    import * as ui from '@minecraft/server-ui';
    import { defaultFeatures as features } from 'arenakit';
    import { startAddon } from 'arenakit/bedrock';
    export let provide;
    const plugins = new Promise((resolve) => (provide = resolve));
    const options = ${JSON.stringify({ namespace, commands })};
    startAddon({ server, ui, plugins, features, ...options });`;
  const main = `
    import { provide } from 'arenakit:start';
    import plugin from 'arenakit:game';
    provide([plugin]);`;
  // The folder of locales was read when the plugin was loaded in Node, so its path is ignored.
  const locales = JSON.stringify(plugin.locales ?? {});
  const files = `
    globalThis.URL ??= class {};
    export const loadLocales = async () => JSON.parse(${JSON.stringify(locales)});`;
  return {
    'arenakit:start': start,
    'arenakit:game': source,
    'arenakit:main': main,
    'arenakit:files': files,
  };
}

function createResolver(input: BundleInput, entry: Entry): BuildPlugin {
  const modules = generateModules(input);
  return {
    name: 'arenakit',
    setup(bundler) {
      bundler.onResolve({ filter: /^[^.]/ }, ({ path }) => {
        if (isBuiltin(path)) {
          const text = `it imports ${show(path)}, a Node module, which Bedrock lacks`;
          return { errors: [{ text }] };
        }
        if (path in SCRIPT_MODULES) return { path, external: true };
        if (path.startsWith('arenakit:')) return { path, namespace: GENERATED };

        const [isSdk, name = 'sdk'] = SDK_IMPORT.exec(path) ?? [];
        if (!isSdk) return undefined;
        if (entry === 'game' || NODE_ONLY.includes(name)) {
          return { path, external: true, sideEffects: false };
        }
        if (name === 'files') return { path: 'arenakit:files', namespace: GENERATED };
        // Use this command's own copy of the SDK, so that the plugin and the engine share one.
        return { path: entryPoint(name) };
      });

      bundler.onLoad({ filter: /./, namespace: GENERATED }, ({ path }) => ({
        contents: modules[path],
        resolveDir: dirname(entryPoint()),
      }));
    },
  };
}

function describeFailure({ errors }: BuildFailure): string {
  const missingExport = /^No matching export in "generated:arenakit:files" for import (".*")/;
  const lines = errors.map(({ text, location }) => {
    const where = location ? `${relative('.', location.file)}:${location.line}: ` : '';
    const name = missingExport.exec(text)?.[1];
    return where + (name ? `it imports ${name} from arenakit/files, which needs Node` : text);
  });
  return lines.join('\n');
}

function packError({ plugin }: BundleInput, reason: string, cause?: unknown): Error {
  return new Error(`${plugin.name} cannot be packed: ${reason}.`, { cause });
}

async function runEsbuild(
  input: BundleInput,
  entry: Entry,
): Promise<{ script: string; imports: string[] }> {
  const { outputFiles, metafile } = await build({
    entryPoints: [`arenakit:${entry}`],
    plugins: [createResolver(input, entry)],
    define: { 'process.env.NODE_ENV': '"production"' },
    absWorkingDir: process.cwd(),
    bundle: true,
    write: false,
    metafile: true,
    platform: 'neutral',
    mainFields: ['module', 'main'],
    format: 'esm',
    target: 'es2022',
    charset: 'utf8',
    minify: true,
    // A plugin may read the `name` of a class or a function.
    keepNames: true,
    legalComments: 'eof',
    logLevel: 'silent',
  }).catch((cause: BuildFailure) => {
    throw packError(input, describeFailure(cause), cause);
  });
  const imports = Object.values(metafile.outputs).flatMap((output) => output.imports);
  return { script: outputFiles[0]?.text ?? '', imports: imports.map(({ path }) => path) };
}

/** Returns the add-on's script: one minified module that imports only Minecraft's own modules. */
export async function bundleScript(input: BundleInput): Promise<string> {
  const { script, imports } = await runEsbuild(input, 'main');
  const unavailable = imports.find((path) => !(path in SCRIPT_MODULES));
  if (unavailable) throw packError(input, `it imports ${show(unavailable)}, which needs Node`);
  return script;
}

/**
 * Returns the globals that the plugin seems to use and that Bedrock does not have. The SDK is left
 * out of the search, because its libraries name some of these globals but work without them.
 */
export async function findMissingGlobals(input: BundleInput): Promise<string[]> {
  const { script } = await runEsbuild(input, 'game');
  return NODE_GLOBALS.filter((name) => new RegExp(`\\b${name}\\b`).test(script));
}
