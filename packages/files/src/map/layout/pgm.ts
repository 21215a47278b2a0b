import type { Spot } from '@arenakit/core';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { facing, floorOfBox, MOST_SPAWNS, spotOf, turned } from './coordinates.js';
import { SPECTATORS, type WrittenLayout, type WrittenSpawn } from './written-layout.js';

/** Regions can name each other in a circle, so the search for spots stops after this many steps. */
const MOST_STEPS = 10_000;
const DEEPEST_REGION = 32;

type Attributes = Readonly<Record<string, string | undefined>>;
/** A node from the parser. Its children are under the tag's name, and its attributes under `:@`. */
type ParsedNode = Readonly<Record<string, unknown>> & { readonly ':@'?: Attributes };

interface XmlElement {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly text: string;
  readonly children: readonly XmlElement[];
}

function elementsOf(nodes: readonly ParsedNode[]): XmlElement[] {
  return nodes.flatMap((node) => {
    const [tag, inner] = Object.entries(node).find(([key]) => key !== ':@') ?? [];
    if (tag === undefined || !Array.isArray(inner)) return [];
    const parts = inner as ParsedNode[];
    const text = parts.map((part) => part['#text']).find((part) => typeof part === 'string') ?? '';
    return { tag, attributes: node[':@'] ?? {}, text, children: elementsOf(parts) };
  });
}

function parseXml(source: string): XmlElement[] {
  const verdict = XMLValidator.validate(source);
  if (verdict !== true)
    throw new Error(`line ${verdict.err.line} is not valid XML (${verdict.err.msg})`);
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    processEntities: false,
  });
  return elementsOf(parser.parse(source) as ParsedNode[]);
}

const descendantsOf = ({ children }: XmlElement): XmlElement[] =>
  children.flatMap((child) => [child, ...descendantsOf(child)]);

/** Returns the elements with these tags in a section. Each inherits the attributes of its groups. */
function membersOf(parent: XmlElement, group: string, tags: readonly string[]): XmlElement[] {
  return parent.children.flatMap((child) => {
    const inherited = parent.tag === group ? parent.attributes : {};
    const element = { ...child, attributes: { ...inherited, ...child.attributes } };
    if (child.tag === group) return membersOf(element, group, tags);
    return parent.tag === group && tags.includes(child.tag) ? element : [];
  });
}

function spotOfShape({ tag, attributes, text }: XmlElement): Spot | undefined {
  if (tag === 'point') return spotOf(text);
  if (tag === 'cuboid') return floorOfBox(attributes.min, attributes.max);
  if (tag === 'cylinder') return spotOf(attributes.base);
  if (tag === 'sphere') return spotOf(attributes.origin);
  const block = tag === 'block' ? spotOf(attributes.location ?? text) : undefined;
  return block && { x: Math.floor(block.x) + 0.5, y: block.y, z: Math.floor(block.z) + 0.5 };
}

/** Finds one spot for each shape in the regions of a spawn. */
class RegionReader {
  readonly #byId = new Map<string | undefined, XmlElement>();
  #steps = 0;

  constructor(map: XmlElement) {
    for (const element of descendantsOf(map)) {
      const { tag, attributes, children } = element;
      const isReference = tag === 'region' && children.length === 0;
      const isRegion = spotOfShape(element) ?? ['union', 'region', 'complement'].includes(tag);
      const id = attributes.id ?? attributes.name;
      if (id !== undefined && isRegion && !isReference) this.#byId.set(id, element);
    }
  }

  spotsIn(element: XmlElement | undefined, outer: Attributes = {}, depth = 0): Spot[] {
    if (!element || depth > DEEPEST_REGION || ++this.#steps > MOST_STEPS) return [];
    const attributes = { ...outer, ...element.attributes };
    const spot = spotOfShape(element);
    if (spot) return [facing(turned(spot, attributes), spotOf(attributes.angle))];
    return this.#partsOf(element).flatMap((part) => this.spotsIn(part, attributes, depth + 1));
  }

  #partsOf({ tag, attributes, children }: XmlElement): readonly (XmlElement | undefined)[] {
    // A complement is its first region, without the others.
    if (tag === 'complement') return children.slice(0, 1);
    if (!['spawn', 'default', 'regions', 'region', 'union', 'point'].includes(tag)) return [];
    if (children.length > 0) return children;
    return [this.#byId.get(attributes.region ?? attributes.id ?? attributes.name)];
  }
}

/** Reads the `map.xml` of the PGM plugin. */
export function readPgmLayout(source: string): WrittenLayout {
  const map = parseXml(source).find(({ tag }) => tag === 'map');
  if (!map) throw new Error('it has no <map>');
  const regions = new RegionReader(map);

  function spawnOf(element: XmlElement): WrittenSpawn {
    const { team, sequential } = element.attributes;
    const spots = regions.spotsIn(element);
    // Of sequential regions, PGM uses the first that is safe. The last is the one that always is.
    const used = sequential === 'true' ? spots.slice(-1) : spots.slice(0, MOST_SPAWNS);
    return { team: element.tag === 'default' ? SPECTATORS : team, spots: used };
  }

  return {
    teams: membersOf(map, 'teams', ['team']).map(({ attributes: { id, color }, text }) => ({
      id: id ?? text,
      name: text,
      color,
    })),
    spawns: membersOf(map, 'spawns', ['spawn', 'default']).map(spawnOf),
  };
}
