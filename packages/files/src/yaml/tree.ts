import { show } from '@arenakit/base';
import { isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import type { FileReport } from '../reading/report.js';
import { LONG_KEY, LONGEST_KEY, type Entry, type Node } from './node.js';
import { checkJsonQuotes, checkLostText, QUOTE } from './quoting.js';
import { DEEPEST, INVISIBLE_SPACE, parseSyntax, type Syntax } from './syntax.js';

/**
 * The size limit of a file with all aliases expanded. Each value counts as `VALUE_SIZE` plus its
 * own characters.
 */
const MOST_CHARACTERS = 8_000_000;
const VALUE_SIZE = 32;

interface MeasuredNode {
  readonly node: Node;
  readonly size: number;
  readonly depth: number;
}

/** Converts a parsed YAML document to a tree of nodes, and enforces the size and depth limits. */
class YamlTreeBuilder {
  readonly #text: string;
  readonly #syntax: Syntax;
  readonly #report: FileReport;
  readonly #json: boolean;
  readonly #anchors = new Map<string, MeasuredNode>();
  readonly #unusedAnchors = new Map<MeasuredNode, string>();
  #mergedKeys = 0;

  constructor(text: string, syntax: Syntax, report: FileReport, json: boolean) {
    this.#text = text;
    this.#syntax = syntax;
    this.#report = report;
    this.#json = json;
  }

  build(): Node | undefined {
    const { node, size, depth } = this.#part(this.#syntax.document.contents, 1);
    for (const [{ node: anchored }, name] of this.#unusedAnchors) {
      if (anchored.kind === 'map' || anchored.kind === 'list') continue;
      const cause = `YAML takes ${show(`&${name}`)} for an anchor, and drops it.`;
      this.#report.error(anchored.line, `${cause} ${QUOTE}`);
    }
    if (size <= MOST_CHARACTERS && depth <= DEEPEST) return node;
    const limits = `${MOST_CHARACTERS} characters or ${DEEPEST} levels`;
    return this.#report.error(undefined, `With its aliases written out, this is over ${limits}.`);
  }

  /** An alias shares its anchor's node, so measuring is cheap even if the expanded file is huge. */
  #part(source: ParsedNode | null, near: number): MeasuredNode {
    const line = source ? this.#syntax.lineAt(source.range[0]) : near;
    const empty: MeasuredNode = { node: { kind: 'empty', line }, size: VALUE_SIZE, depth: 0 };
    if (!source) return empty;
    if (isAlias(source)) {
      const found = this.#anchors.get(source.source);
      if (found) this.#unusedAnchors.delete(found);
      else this.#report.error(line, `No anchor ${show(source.source)} ends before this. ${QUOTE}`);
      return found ?? empty;
    }
    if (source.tag !== undefined && !source.tag.startsWith('tag:yaml.org')) {
      this.#report.error(line, `YAML takes ${show(source.tag)} for a tag. ${QUOTE}`);
    }
    const parts: MeasuredNode[] = [];
    const read = (inner: ParsedNode | null, at: number): Node => {
      const part = this.#part(inner, at);
      parts.push(part);
      return part.node;
    };
    const node: Node = isScalar(source)
      ? this.#scalar(source, line)
      : isMap(source)
        ? { kind: 'map', line, entries: this.#entries(source, line, read) }
        : { kind: 'list', line, items: source.items.map((item) => read(item, line)) };
    const measured = {
      node,
      size: parts.reduce(
        (sum, { size }) => sum + size,
        VALUE_SIZE + ('text' in node ? node.text.length : 0),
      ),
      depth: parts.reduce((most, { depth }) => Math.max(most, depth + 1), 0),
    };
    if (source.anchor !== undefined) {
      this.#anchors.set(source.anchor, measured);
      this.#unusedAnchors.set(measured, source.anchor);
    }
    return measured;
  }

  #scalar(scalar: Scalar.Parsed, line: number): Node {
    const { source, type, tag } = scalar;
    if (this.#json) checkJsonQuotes(scalar, line, this.#report);
    else checkLostText(scalar, this.#text, line, this.#report);
    const quoted = type !== 'PLAIN' || tag?.endsWith(':str') === true;
    if (!quoted && /^(|~|null|Null|NULL)$/.test(source)) return { kind: 'empty', line };
    return { kind: 'scalar', line, text: source, quoted };
  }

  #entries(
    map: YAMLMap.Parsed,
    near: number,
    read: (source: ParsedNode | null, near: number) => Node,
  ): Entry[] {
    const own: Entry[] = [];
    const inherited: Node[] = [];
    for (const pair of map.items) {
      const name = read(pair.key, near);
      const { line } = name;
      const value = read(pair.value, line);
      if (!isScalar(pair.key) || (pair.key.source === '' && pair.key.type === 'PLAIN')) {
        this.#report.error(line, 'A key must be text. Text that begins with { needs quotes.');
      } else if (pair.key.source.length > LONGEST_KEY) {
        this.#report.error(line, LONG_KEY);
      } else if (/^[\xa0\u2000-\u200b\u3000]/.test(pair.key.source)) {
        this.#report.error(line, INVISIBLE_SPACE);
      } else if (pair.key.source === '<<' && pair.key.type === 'PLAIN') {
        for (const base of value.kind === 'list' ? value.items : [value]) inherited.push(base);
      } else {
        own.push({ key: pair.key.source.trim(), line, value });
      }
    }
    return inherited.length > 0 ? [...this.#merged(inherited, own), ...own] : own;
  }

  /**
   * Returns the entries that `<<` adds. A section's own keys win, and then the earlier base wins.
   */
  #merged(bases: readonly Node[], own: readonly Entry[]): Entry[] {
    // Merging copies entries, so it stops as soon as the file is certain to be refused.
    if (this.#mergedKeys * VALUE_SIZE > MOST_CHARACTERS) return [];
    for (const base of bases) this.#mergedKeys += base.kind === 'map' ? base.entries.length : 1;
    const taken = new Set(own.map(({ key }) => key.toLowerCase()));
    const isNew = ({ key }: Entry): boolean => taken.size < taken.add(key.toLowerCase()).size;
    return [...new Set(bases)].flatMap((base) =>
      base.kind === 'map'
        ? base.entries.filter(isNew)
        : (this.#report.error(base.line, 'Only a section can be merged with "<<".') ?? []),
    );
  }
}

/**
 * Returns undefined if the syntax is wrong or a limit is exceeded. After other errors it still
 * returns a tree.
 */
export function parseYaml(text: string, report: FileReport): Node | undefined {
  const syntax = parseSyntax(text, report, 'yaml');
  return syntax && new YamlTreeBuilder(text, syntax, report, false).build();
}

export const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/**
 * Parses JSON with the YAML parser, which knows line numbers and repeated keys. Comments and
 * trailing commas are accepted.
 */
export function parseJson(source: string, report: FileReport): Node | undefined {
  const bare = source.replace(STRING_OR_COMMENT, (found) =>
    found.startsWith('"') ? found : found.replace(/[^\n]/g, ' '),
  );
  // YAML does not allow tabs before the outermost bracket.
  const text = bare.replace(/^[ \t]+/gm, ' ');
  const syntax = parseSyntax(text, report, 'json');
  return syntax && new YamlTreeBuilder(text, syntax, report, true).build();
}
