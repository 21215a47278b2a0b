import fc from 'fast-check';
import { expect, it } from 'vitest';
import { literal, parse, toAnsi, toJson, toLegacy, toMarkup, toPlain } from '../index.js';

const seeded = { seed: 418, numRuns: 500 };

const punctuation = fc.constantFrom(...'<>/:\'"\\!# §&\n\u001b😀x', '://', '<<', '>>', '<v>');
const noise = fc.string({ unit: punctuation, maxLength: 20 });
const tag = fc.constantFrom(
  ...['red', '#12', 'b', '!i', 'reset', 'br', 'rainbow:!2', 'gradient:red:blue:-0.5', 'key:k']
    .concat('font:a:b', 'shadow:red', 'hover:show_item:bow', 'transition:red:blue:0.1')
    .flatMap((name) => [`<${name}>`, `</${name}>`, `<${name}/>`]),
);
const holder = fc.constantFrom('hover:show_text', 'click:run_command', 'insert', 'tr_or:k:f', 'tr');

function markupOf(depth: number): fc.Arbitrary<string> {
  const nested =
    depth === 0
      ? noise
      : fc
          .tuple(holder, markupOf(depth - 1))
          .map(([name, inner]) => `<${name}:'${inner.replace(/['\\]/g, '\\$&')}'>`);
  return fc.array(fc.oneof(tag, noise, nested), { maxLength: 8 }).map((parts) => parts.join(''));
}

const markup = fc.oneof(markupOf(2), fc.string({ unit: 'binary' }));

function isDeeplyFrozen(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return Object.isFrozen(value) && Object.values(value).every(isDeeplyFrozen);
}

it('gives frozen JSON data for any input, and every writer takes it', () => {
  fc.assert(
    fc.property(markup, noise, (source, v) => {
      const text = parse(source, { v: literal(v) });
      expect(isDeeplyFrozen(text)).toBe(true);
      const revived = JSON.parse(JSON.stringify(text)) as typeof text;
      expect(revived).toStrictEqual(text);
      for (const write of [toPlain, toJson, toLegacy, toAnsi, toMarkup]) {
        expect(write(revived)).toEqual(write(text));
      }
    }),
    seeded,
  );
});

it('reads back what toMarkup wrote', () => {
  fc.assert(
    fc.property(markup, noise, (source, v) => {
      const text = parse(source, { v: literal(v) });
      expect(parse(toMarkup(text))).toEqual(text);
    }),
    seeded,
  );
});

it('keeps any value as text, wherever it is inserted', () => {
  fc.assert(
    fc.property(markup, (rest) => {
      const v = `-${rest}`;
      const text = parse("<insert:'<v>'><hover:show_text:'<v>'><v>", { v });
      const hover = { action: 'show_text', text: literal(v) } as const;
      expect(text).toEqual(literal(v, { insertion: v, hover }));
      expect(toLegacy(text)).not.toContain('§');
      expect(toAnsi(text)).not.toContain('\u001b');
    }),
    seeded,
  );
});
