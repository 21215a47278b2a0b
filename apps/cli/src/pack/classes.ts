import { transform } from 'esbuild';
import { readFile } from 'node:fs/promises';

// As esbuild prints them: a top-level class closes in the first column, and its methods in the third.
const CLASS = /^(?:export )?class .*\{\n[^]*?^\};?$/gm;
const METHOD = /^ {2}(?:static |async |get |set |\*)*(#?\w+)\(.*\) \{\n[^]*?^ {2}\}\n/gm;
const MEMBER = /(?<=^ {2}(?:static |async |get |set |\*)*)\w+(?=[(;]| =)/gm;

async function print(file: string): Promise<string> {
  const source = await readFile(file, 'utf8');
  if (!/^(export )?(abstract )?class /m.test(source)) return '';
  return (await transform(source, { loader: file.endsWith('.ts') ? 'ts' : 'js' })).code;
}

/** Private methods go with the last of their callers. */
function trim(body: string, called: ReadonlySet<string>): string {
  const privates = new Set(body.match(/(?<=\.)#\w+/g));
  const trimmed = body.replace(METHOD, (method, name: string) =>
    called.has(name) || privates.has(name) ? method : '',
  );
  return trimmed === body ? body : trim(trimmed, called);
}

/** The classes in the SDK's modules. esbuild alone would keep each of them whole. */
export class Classes {
  readonly #modules = new Map<string, string>();

  /** The public methods and fields of those that have been read. */
  get members(): Set<string> {
    const classes = [...this.#modules.values()].flatMap((code) => code.match(CLASS) ?? []);
    return new Set(classes.flatMap((body) => body.match(MEMBER) ?? []));
  }

  /** A module with only these public methods, or undefined if it has no class. */
  async read(file: string, called: ReadonlySet<string>): Promise<string | undefined> {
    const code = this.#modules.get(file) ?? (await print(file));
    this.#modules.set(file, code);
    return code ? code.replace(CLASS, (body) => trim(body, called)) : undefined;
  }
}
