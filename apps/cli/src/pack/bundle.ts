import { show } from '@arenakit/base';
import { SCRIPT_MODULES } from '@arenakit/bedrock/internal';
import type { Plugin } from '@arenakit/core';
import { build, type BuildFailure, type Metafile, type Plugin as BuildPlugin } from 'esbuild';
import { existsSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { entryPoint, resolveOwn, SDK_IMPORT } from './sdk.js';
import type { StandIns } from './stand-ins.js';

/** Entry points that need Node. A game's bots may import them, since bots are left out. */
const NODE_ONLY = ['testing', 'storage', 'java'];
const MADE = 'made';

export const OUTPUT = {
  minify: true,
  format: 'esm',
  target: 'es2022',
  charset: 'utf8',
  legalComments: 'eof',
  logLevel: 'silent',
} as const;

export interface Recipe {
  /** As it was loaded and tried here. */
  readonly plugin: Plugin;
  /** A module whose default export is that plugin. */
  readonly source: string;
  readonly namespace: string;
  readonly commands: readonly string[];
}

export interface Bundle {
  readonly script: string;
  readonly metafile: Metafile;
  /** The files of the plugin and of its libraries. */
  readonly ownFiles: readonly string[];
}

/** What one bundling has learnt from the one before. */
export interface Pass {
  readonly standIns: StandIns;
  /** The code to use for a file of the SDK's, if not its own. */
  readonly read?: (file: string) => Promise<string | undefined>;
}

/** Commands can only be registered as the script loads, so that must not wait for the plugin. */
function ownModules({ source, namespace, commands }: Recipe): [string, string][] {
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
  return Object.entries({
    'arenakit:start': start,
    'arenakit:game': source,
    'arenakit:main': main,
  });
}

/** The folder was read when the plugin was loaded here, so its name no longer matters. */
const filesModule = ({ locales = {} }: Plugin): string => `
  globalThis.URL ??= class {};
  export const loadLocales = async () => JSON.parse(${JSON.stringify(JSON.stringify(locales))});`;

function resolver(recipe: Recipe, { standIns, read }: Pass, sdkFiles: Set<string>): BuildPlugin {
  const made = new Map([...standIns, ...ownModules(recipe), ['files', filesModule(recipe.plugin)]]);
  const ofSdk = (path: string): { path: string; sideEffects: false } => {
    sdkFiles.add(path);
    return { path, sideEffects: false };
  };

  return {
    name: 'arenakit',
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, importer, namespace, resolveDir }) => {
        if (isBuiltin(path)) {
          return {
            errors: [{ text: `it imports ${show(path)}, a Node module, which Bedrock lacks` }],
          };
        }
        if (path in SCRIPT_MODULES) return { path, external: true };
        if (path.startsWith('arenakit:') || (sdkFiles.has(importer) && standIns.has(path))) {
          return { path, namespace: MADE, pluginData: resolveDir };
        }
        // Always this command's own copy, or the plugin would have another SDK than the engine.
        const [sdk, name = 'sdk'] = SDK_IMPORT.exec(path) ?? [];
        if (sdk && name === 'files') return { path: name, namespace: MADE };
        if (sdk && NODE_ONLY.includes(name)) return { path, external: true, sideEffects: false };
        if (sdk) return ofSdk(entryPoint(name));
        // Only in a checkout. The build has made relative paths of these.
        if (/^@arenakit\/\w+\/internal$/.test(path)) return ofSdk(resolveOwn(path));

        const isOurs = path.startsWith('.')
          ? sdkFiles.has(importer) || namespace === MADE
          : isAbsolute(path) && namespace === MADE && standIns.has(importer);
        if (!isOurs) return undefined;
        const file = resolve(resolveDir, path);
        return ofSdk(existsSync(file) ? file : file.replace(/\.js$/, '.ts'));
      });

      bundler.onLoad({ filter: /\.m?[jt]s$/, namespace: 'file' }, async ({ path }) => {
        const contents = sdkFiles.has(path) ? await read?.(path) : undefined;
        return contents === undefined ? undefined : { contents };
      });

      bundler.onLoad({ filter: /./, namespace: MADE }, ({ path, pluginData }) => ({
        contents: made.get(path),
        resolveDir: standIns.has(path) ? String(pluginData) : dirname(entryPoint()),
      }));
    },
  };
}

function explain({ errors }: BuildFailure): string {
  const lines = errors.map(({ text, location }) => {
    const where = location ? `${relative('.', location.file)}:${location.line}: ` : '';
    const lacking = /^No matching export in "made:files" for import (".*")/.exec(text)?.[1];
    return where + (lacking ? `it imports ${lacking} from arenakit/files, which needs Node` : text);
  });
  return lines.join('\n');
}

/** What the game's module leads to, short of the SDK. */
function ownFilesIn({ inputs }: Metafile, sdkFiles: ReadonlySet<string>): string[] {
  const reached = new Set([`${MADE}:arenakit:game`]);
  for (const input of reached) {
    for (const { path, external } of inputs[input]?.imports ?? []) {
      if (!external && !sdkFiles.has(resolve(path))) reached.add(path);
    }
  }
  return [...reached]
    .filter((input) => !/^(made|\(disabled\)):/.test(input))
    .map((input) => input.replace(/ with \{.*\}$/, ''));
}

/** One minified module, which imports only the game's own. */
export async function bundle(recipe: Recipe, pass: Pass): Promise<Bundle> {
  const sdkFiles = new Set<string>();
  const refuse = (why: string, cause?: unknown): never => {
    throw new Error(`${recipe.plugin.name} cannot be packed: ${why}.`, { cause });
  };
  const { outputFiles, metafile } = await build({
    entryPoints: ['arenakit:main'],
    plugins: [resolver(recipe, pass, sdkFiles)],
    define: { 'process.env.NODE_ENV': '"production"' },
    ...{ bundle: true, write: false, metafile: true, absWorkingDir: process.cwd() },
    ...{ platform: 'neutral', mainFields: ['module', 'main'] },
    ...OUTPUT,
  }).catch((cause: BuildFailure) => refuse(explain(cause), cause));

  for (const { path } of Object.values(metafile.outputs).flatMap(({ imports }) => imports)) {
    if (!(path in SCRIPT_MODULES)) refuse(`it imports ${show(path)}, which needs Node`);
  }
  return { script: outputFiles[0]?.text ?? '', metafile, ownFiles: ownFilesIn(metafile, sdkFiles) };
}
