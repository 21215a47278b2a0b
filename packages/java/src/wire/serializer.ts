import { setImmediate } from 'node:timers/promises';
import type { TypeDescription } from '@arenakit/game-data';
import protodef from 'protodef';
import { SIMPLE_TYPES, TYPES_WITH_OPTIONS, type FieldWriter } from './field-types.js';

/** The members of protodef's compilers that are used here. Its own declarations hide some. */
interface TypeCompiler {
  addNativeType(name: string, implementation: unknown): void;
  addParametrizableType(kind: string, codeOf: (compiler: unknown, options: never) => string): void;
  addTypesToCompile(types: Record<string, TypeDescription>): void;
  generate(): string;
  compile(code: string): { compiledType: unknown };
}

const { SizeOfCompiler, WriteCompiler } = protodef.Compiler as unknown as Record<
  'SizeOfCompiler' | 'WriteCompiler',
  new () => TypeCompiler
>;

/** Returns every string in a description. The names of the types that it uses are among them. */
function stringsIn(description: unknown): string[] {
  if (typeof description === 'string') return [description];
  return typeof description === 'object' ? Object.values(description ?? {}).flatMap(stringsIn) : [];
}

/**
 * Compiles type descriptions to writers, with protodef. Each named type is compiled when its first
 * value is written. A whole protocol has hundreds of types, and compiling them all would stall a tick.
 */
export class Serializer {
  readonly #descriptions: ReadonlyMap<string, TypeDescription>;
  readonly #compiled = new Map<TypeDescription, FieldWriter>();
  readonly #writers = new Map<TypeDescription, FieldWriter>();

  constructor(types: Readonly<Record<string, TypeDescription>>) {
    this.#descriptions = new Map(Object.entries(types).filter(([, type]) => type !== 'native'));
  }

  writerOf(type: TypeDescription): FieldWriter {
    let writer = this.#writers.get(type);
    if (!writer) {
      const simple = typeof type === 'string' ? SIMPLE_TYPES[type] : undefined;
      writer = (simple as FieldWriter | undefined) ?? this.#compileOnFirstUse(type);
      this.#writers.set(type, writer);
    }
    return writer;
  }

  /** Compiles a named type and every type that it uses, one in each turn of the event loop. */
  async precompile(name: string): Promise<void> {
    const description = this.#descriptions.get(name);
    if (description === undefined || this.#compiled.has(name)) return;
    this.#compiledWriterOf(name);
    await setImmediate();
    for (const used of new Set(stringsIn(description))) await this.precompile(used);
  }

  #compiledWriterOf(type: TypeDescription): FieldWriter {
    let writer = this.#compiled.get(type);
    if (!writer) {
      const description = typeof type === 'string' ? this.#descriptions.get(type) : undefined;
      this.#compiled.set(type, (writer = this.#compile(description ?? type)));
    }
    return writer;
  }

  #compileOnFirstUse(type: TypeDescription): FieldWriter {
    let compiled: FieldWriter | undefined;
    return {
      sizeOf: (value) => (compiled ??= this.#compiledWriterOf(type)).sizeOf(value),
      write: (value, ...place) =>
        (compiled ??= this.#compiledWriterOf(type)).write(value, ...place),
    };
  }

  #compile(type: TypeDescription): FieldWriter {
    const sizes = new SizeOfCompiler();
    const writes = new WriteCompiler();
    function addWriter(name: string, writer: FieldWriter<never>): string {
      sizes.addNativeType(name, writer.sizeOf);
      writes.addNativeType(name, writer.write);
      return `native.${name}`;
    }
    for (const name of new Set(stringsIn(type))) {
      if (this.#descriptions.has(name) || Object.hasOwn(SIMPLE_TYPES, name)) {
        addWriter(name, this.writerOf(name));
      }
    }
    // Both compilers ask for each use of a type with options, and they share its writer.
    const uses = new Map<unknown, string>();
    const [sizeOf, write] = [sizes, writes].map((compiler) => {
      for (const [kind, makeWriter] of Object.entries(TYPES_WITH_OPTIONS)) {
        compiler.addParametrizableType(kind, (_, options) => {
          const writer = (): FieldWriter<never> =>
            makeWriter(options, (inner) => this.writerOf(inner));
          const code = uses.get(options) ?? addWriter(`${kind}${uses.size}`, writer());
          uses.set(options, code);
          return code;
        });
      }
      compiler.addTypesToCompile({ compiledType: type });
      return compiler.compile(compiler.generate()).compiledType;
    });
    return { sizeOf, write } as FieldWriter;
  }
}
