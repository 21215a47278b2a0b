import { UnreadableDocumentError } from 'arenakit';
import fc from 'fast-check';
import { readFile, writeFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { folderWith } from '@arenakit/test-support/folder';
import { openXmlStorage } from '../index.js';
import { XML_FORMAT } from './xml.js';

async function readBack(content: string | Buffer) {
  const storage = await openXmlStorage(folderWith());
  await storage.write('things', 'a', 0);
  await writeFile(storage.locate('things', 'a'), content);
  return storage.read('things', 'a');
}

it('writes an element per value, which an owner can read', async () => {
  const storage = await openXmlStorage(folderWith());
  await storage.write('stats', 'ann', { wins: 3, tags: ['<b>', null] });
  expect(await readFile(`${storage.folder}/stats/ann.xml`, 'utf8')).toBe(
    `<?xml version="1.0" encoding="UTF-8"?>
<object>
  <number name="wins">3</number>
  <array name="tags">
    <string>&lt;b&gt;</string>
    <null/>
  </array>
</object>
`,
  );
});

it('gives back any JSON', () => {
  const piece = fc.constantFrom(...'\\u0a1 \n\r\t"\'<>&;#]', '\ud800', '\\u0041', '&amp;', '😀');
  const property = fc.property(fc.jsonValue({ stringUnit: piece }), (value) => {
    const again = XML_FORMAT.parse(XML_FORMAT.print(value));
    expect(JSON.stringify(again)).toBe(JSON.stringify(value));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('reads a file as an editor saves it', async () => {
  const text = [
    '\ufeff<?xml version="1.0" encoding="UTF-16"?>',
    '<!-- checked -->',
    "<object>\t<number name='wins'> 3 </number>",
    '<string name="a">H&#246;he &#x1F600;<![CDATA[ <&amp;>]]></string><string name="b"/>',
    '</object>',
  ].join('\r\n');
  const expected = { wins: 3, a: 'Höhe 😀 <&amp;>', b: '' };
  expect(await readBack(text)).toEqual(expected);
  expect(await readBack(Buffer.from(text, 'utf16le'))).toEqual(expected);
});

it.each([
  ['', /not valid XML/],
  ['<object><number name="a">3</number>', /not valid XML/],
  ['<number>three</number>', /"three" is not a value/],
  ['<object><null/></object>', /has no name/],
  ['<object><null name="a"/><null name="a"/></object>', /"a" twice/],
  ['<array>3</array>', /outside a value/],
  ['<string>a<b/></string>', /where text belongs/],
  ['<!DOCTYPE string [<!ENTITY a "b">]><string>&a;</string>', /entity "&a;" is unknown/],
])('refuses %j, and says why', async (content, cause) => {
  const error = await readBack(content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UnreadableDocumentError);
  expect(error.message).toMatch(cause);
});
