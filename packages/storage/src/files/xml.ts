import { show } from '@arenakit/base';
import type { Json } from '@arenakit/core';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import type { FileFormat } from './file-format.js';

/** A node from the parser. Its children are under the tag's name, and its attributes under `:@`. */
type XmlNode = Readonly<Record<string, unknown>> & { readonly ':@'?: { readonly name?: string } };

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const ESCAPES = new Map(Array.from(ENTITIES, ([name, character]) => [character, `&${name};`]));
const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;

/** XML cannot hold some characters and changes others, so they are written in the form `\u0000`. */
function escape(text: string): string {
  return text
    .replace(
      /[\p{Cc}\p{Cs}\ufffe\uffff]|\\(?=u[\da-f]{4})/gu,
      (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
    .replace(/[&<>"]/g, (found) => ESCAPES.get(found) ?? found);
}

function unescape(text: string): string {
  return text
    .replace(/&(?:#(x[\da-fA-F]+|\d+)|(\w+));/g, (found, code?: string, name?: string) => {
      const character = code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES.get(name ?? '');
      if (character === undefined) throw new Error(`the entity ${show(found)} is unknown`);
      return character;
    })
    .replace(/\\u([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function print(value: Json, indent: string, name?: string): string {
  const named = name === undefined ? '' : ` name="${escape(name)}"`;
  if (value === null) return `${indent}<null${named}/>\n`;
  if (typeof value !== 'object') {
    return `${indent}<${typeof value}${named}>${escape(String(value))}</${typeof value}>\n`;
  }
  const tag = Array.isArray(value) ? 'array' : 'object';
  const children = Object.entries(value).map(([key, item]: [string, Json | undefined]) =>
    item === undefined ? '' : print(item, `${indent}  `, tag === 'object' ? key : undefined),
  );
  return `${indent}<${tag}${named}>\n${children.join('')}${indent}</${tag}>\n`;
}

const tagOf = (node: XmlNode): string => Object.keys(node).find((key) => key !== ':@') ?? '';
const childrenOf = (node: XmlNode): XmlNode[] => node[tagOf(node)] as XmlNode[];

function textOf(node: XmlNode): string {
  const parts = childrenOf(node).map((child) => {
    const tag = tagOf(child);
    if (tag === '#text') return unescape(String(child[tag]));
    if (tag === '#cdata') return childrenOf(child)[0]?.['#text'] as string;
    throw new Error(`<${tagOf(node)}> holds <${tag}>, where text belongs`);
  });
  return parts.join('');
}

function elementsAmong(nodes: readonly XmlNode[]): XmlNode[] {
  return nodes.filter((node) => {
    const text = node['#text'];
    if (typeof text !== 'string') return true;
    if (text.trim() === '') return false;
    throw new Error(`the text ${show(text.trim())} stands outside a value`);
  });
}

function objectOf(members: readonly XmlNode[]): Json {
  const fields = new Map<string, Json>();
  for (const member of members) {
    const written = member[':@']?.name;
    if (written === undefined) throw new Error(`<${tagOf(member)}> in an object has no name`);
    const name = unescape(written);
    if (fields.has(name)) throw new Error(`an object has the name ${show(name)} twice`);
    fields.set(name, valueOf(member));
  }
  return Object.fromEntries(fields);
}

function valueOf(node: XmlNode): Json {
  const tag = tagOf(node);
  if (tag === 'object') return objectOf(elementsAmong(childrenOf(node)));
  if (tag === 'array') return elementsAmong(childrenOf(node)).map(valueOf);
  if (tag === 'string') return textOf(node);
  const word = textOf(node).trim();
  if (tag === 'null' && word === '') return null;
  if (tag === 'boolean' && (word === 'true' || word === 'false')) return word === 'true';
  if (tag === 'number' && NUMBER.test(word) && Number.isFinite(Number(word))) return Number(word);
  throw new Error(`<${tag}> with ${show(word)} is not a value`);
}

function parse(text: string): Json {
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    throw new Error(`it is not valid XML, at line ${verdict.err.line}: ${verdict.err.msg}`);
  }
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    cdataPropName: '#cdata',
    ignoreDeclaration: true,
    ignorePiTags: true,
    parseTagValue: false,
    trimValues: false,
    // Entities that a file declares are never expanded.
    processEntities: false,
  });
  const [root, ...others] = elementsAmong(parser.parse(text) as XmlNode[]);
  if (!root || others.length > 0) throw new Error('it does not hold exactly one value');
  return valueOf(root);
}

/** Writes one element for each value, named after its type: `<number name="wins">3</number>`. */
export const XML_FORMAT: FileFormat = {
  extension: '.xml',
  print: (document) => `<?xml version="1.0" encoding="UTF-8"?>\n${print(document, '')}`,
  parse,
};
