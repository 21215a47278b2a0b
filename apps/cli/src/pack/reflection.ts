import { transform } from 'esbuild';
import { readFile } from 'node:fs/promises';

/** A slash may open a regular expression with a quote in it, so the rest of its line is left alone. */
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/.*/g;

/** Each way to reach a member without spelling its name, as esbuild prints it. */
const REFLECTIONS = [
  /[\w$)\]}"'/.]\[(?!(\d+|"")\])/,
  /\]:/,
  /(?<!"" )\bin\b/,
  /\b(Reflect|Proxy|JSON|globalThis)\b/,
  /\bObject\b(?!\.(freeze|values|fromEntries)\b)/,
];

/** Whether this module might use a member whose name it does not spell. In doubt, it might. */
export async function reflects(source: string, loader: 'js' | 'ts' | 'tsx'): Promise<boolean> {
  const { code } = await transform(source, {
    loader,
    legalComments: 'none',
    supported: { 'template-literal': false },
  });
  const bare = code.replace(STRING, (found) => (found.startsWith('/') ? found : '""'));
  return REFLECTIONS.some((pattern) => pattern.test(bare));
}

/** The first of these files that might. */
export async function findReflection(files: readonly string[]): Promise<string | undefined> {
  for (const file of files.filter((one) => /\.[cm]?[jt]sx?$/.test(one))) {
    const loader = file.endsWith('x') ? 'tsx' : file.endsWith('ts') ? 'ts' : 'js';
    if (await reflects(await readFile(file, 'utf8'), loader)) return file;
  }
  return undefined;
}
