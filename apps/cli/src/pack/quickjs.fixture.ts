import { build } from 'esbuild';
import { strFromU8, unzipSync } from 'fflate';
import { fileURLToPath } from 'node:url';
import { newQuickJSWASMModule, newVariant, RELEASE_SYNC } from 'quickjs-emscripten';
import { expect, onTestFinished } from 'vitest';
import { FACTS } from '@arenakit/test-support/script-api/facts';
import type { FakeMinecraft } from '@arenakit/test-support/script-api/game';

const FAKE_GAME = new URL(
  '../../../../packages/test-support/src/script-api/game.fixture.ts',
  import.meta.url,
);
const { outputFiles } = await build({
  entryPoints: [fileURLToPath(FAKE_GAME)],
  bundle: true,
  write: false,
  globalName: 'fake',
  target: 'es2022',
});

/**
 * If QuickJS's memory grows during a promise job, quickjs-emscripten loses track of the job's context
 * and makes a new one. That one is never freed, so `JS_FreeRuntime` aborts. This memory has 512 MB
 * from the start, and never grows. Its unused pages cost nothing.
 */
const wasmMemory = new WebAssembly.Memory({ initial: 8192, maximum: 8192 });
const quickJs = await newQuickJSWASMModule(newVariant(RELEASE_SYNC, { wasmMemory }));

/** Makes QuickJS like Bedrock, which has a console but no timers, no Intl and no code from strings. */
const PRELUDE = `
  delete globalThis.eval;
  const { prototype } = Function;
  globalThis.Function = prototype.constructor = function () {
    throw new EvalError('Code generation is not allowed');
  };
  Function.prototype = prototype;
  globalThis.logged = [];
  const writer = (level) => (line) => logged.push(level + ' ' + line);
  globalThis.console = { log: writer('log'), warn: writer('warn'), error: writer('error') };
  globalThis.paused = [];
`;

export const filesOf = (archive: Uint8Array): Record<string, string> =>
  Object.fromEntries(
    Object.entries(unzipSync(archive)).map(([name, bytes]) => [name, strFromU8(bytes)]),
  );

/** Runs a pack and the fake Script API inside QuickJS. The pack's manifest names the script. */
export async function openInQuickJs(archive: Uint8Array) {
  const files = filesOf(archive);
  const manifest = JSON.parse(files['manifest.json']!);
  const script = files[manifest.modules.find(({ type }) => type === 'script').entry]!;
  const entities = Object.entries(files).filter(([name]) => name.startsWith('entities/'));

  const runtime = quickJs.newRuntime();
  const context = runtime.newContext();
  function evaluate(code: string, type: 'global' | 'module' = 'global', file = 'test.js') {
    return context.unwrapResult(context.evalCode(code, file, { type })).consume(context.dump);
  }
  const drain = () => context.unwrapResult(runtime.executePendingJobs());

  evaluate(`${PRELUDE}${outputFiles[0]!.text}
    globalThis.game = new fake.FakeMinecraft({
      facts: ${JSON.stringify(FACTS)},
      entities: [${entities.map(([, text]) => text).join()}],
      pause: () => new Promise((resolve) => paused.push(resolve)),
    }); 0`);
  runtime.setModuleLoader((name) => {
    if (!manifest.dependencies.some(({ module_name }) => module_name === name)) {
      throw new Error(`The manifest does not depend on ${name}.`);
    }
    const module = `game.api.${name.endsWith('-ui') ? 'ui' : 'server'}`;
    return `export const { ${evaluate(`Object.keys(${module})`).join()} } = ${module};`;
  });

  /** The function is sent in as text, so it can use only its argument. */
  function run<T>(step: (game: FakeMinecraft) => T | Promise<T>): T {
    evaluate(`globalThis.outcome = undefined;
      Promise.resolve(game).then(${step}).then(
        (value) => (outcome = { value }),
        (error) => (outcome = { error: error + '\\n' + error.stack }),
      ); 0`);
    do drain();
    while (evaluate('paused.splice(0).map((resume) => resume()).length') > 0);
    const { value, error } = evaluate('outcome');
    if (error) throw new Error(error);
    return value;
  }

  let loads = 0;
  function load(): void {
    const loading = context.unwrapResult(
      context.evalCode(script, `main-${loads++}.js`, { type: 'module' }),
    );
    // The start-up event comes first, even if the script has a top-level await.
    run((game) => game.load());
    const state = context.getPromiseState(loading);
    if (state.type === 'rejected')
      throw new Error(JSON.stringify(state.error.consume(context.dump)));
    if (state.type === 'fulfilled' && !state.notAPromise) state.value.dispose();
    loading.dispose();
  }

  onTestFinished(() => {
    const violations = evaluate('game.rules.violations');
    context.dispose();
    runtime.dispose();
    expect(violations).toEqual([]);
  });
  load();
  return { run, load, evaluate, log: (): string[] => evaluate('logged') };
}
