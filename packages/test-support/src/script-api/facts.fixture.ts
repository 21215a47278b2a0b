import { readFileSync } from 'node:fs';
import ts from 'typescript';

export interface Member {
  /** This field and the next come from the `@privilege` tags. */
  readonly early: boolean;
  readonly barredWhenReadOnly: boolean;
  readonly writable: boolean;
}

/**
 * Everything that the fake knows about the real game. It is JSON, so it can be sent into QuickJS.
 */
export interface Facts {
  readonly classes: Record<string, { base?: string; members: Record<string, Member> }>;
  readonly enums: Record<string, Record<string, string | number>>;
  /** The values of each state of each block, the default first. */
  readonly blocks: Record<string, Record<string, (string | number | boolean)[]>>;
  readonly stackSizes: Record<string, number>;
  readonly names: Record<'effects' | 'enchantments' | 'potions', string[]>;
}

const read = (path: string): string =>
  readFileSync(new URL(`../../../../node_modules/${path}`, import.meta.url), 'utf8');

/** Reads one of minecraft-data's files. */
export const gameData = <T>(path: string): T =>
  JSON.parse(read(`minecraft-data/minecraft-data/data/${path}.json`));

function memberOf(node: ts.ClassElement): Member {
  const text = node.getFullText();
  return {
    early: text.includes('@privilege early-execution'),
    barredWhenReadOnly: /@privilege (no-restricted-execution|restricted-execution-read)/.test(text),
    writable: ts.isPropertyDeclaration(node) && !node.getText().startsWith('readonly'),
  };
}

function readDeclarations(): Pick<Facts, 'classes' | 'enums'> {
  const facts: Pick<Facts, 'classes' | 'enums'> = { classes: {}, enums: {} };
  const nameOf = (node: ts.NamedDeclaration) => node.name?.getText().replaceAll("'", '') ?? 'new';
  for (const module of ['server', 'server-ui']) {
    const text = read(`@minecraft/${module}/index.d.ts`);
    const options = { languageVersion: 99, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
    for (const node of ts.createSourceFile('index.d.ts', text, options, true).statements) {
      if (ts.isClassDeclaration(node)) {
        facts.classes[nameOf(node)] = {
          base: node.heritageClauses?.[0]?.types[0]?.getText(),
          members: Object.fromEntries(node.members.map((one) => [nameOf(one), memberOf(one)])),
        };
      } else if (ts.isEnumDeclaration(node)) {
        const valueOf = (one: ts.EnumMember) => one.initializer!.getText().replaceAll("'", '"');
        facts.enums[nameOf(node)] = Object.fromEntries(
          node.members.map((one) => [nameOf(one), JSON.parse(valueOf(one))]),
        );
      }
    }
  }
  return facts;
}

function readBlocks(): Facts['blocks'] {
  type Row = { name: string; states: Record<string, { type: string; value: string | number }> };
  const blocks: Facts['blocks'] = {};
  for (const { name, states } of gameData<Row[]>('bedrock/1.26.51/blockStates')) {
    const known = (blocks[`minecraft:${name}`] ??= {});
    for (const [state, { type, value }] of Object.entries(states)) {
      const typed = type === 'byte' ? value === 1 : value;
      if (!(known[state] ??= []).includes(typed)) known[state].push(typed);
    }
  }
  return blocks;
}

const namesIn = (file: string): string[] =>
  read(`@minecraft/vanilla-data/lib/mojang-${file}.d.ts`).match(/minecraft:\w+/g)!;

/** These come from the packages' declarations, and from minecraft-data for the same release. */
export const FACTS: Facts = {
  ...readDeclarations(),
  blocks: readBlocks(),
  stackSizes: Object.fromEntries(
    gameData<{ name: string; stackSize: number }[]>('bedrock/1.26.51/items').map(
      ({ name, stackSize }) => [`minecraft:${name}`, stackSize],
    ),
  ),
  names: {
    effects: namesIn('effect'),
    enchantments: namesIn('enchantment'),
    potions: namesIn('potionEffect'),
  },
};
