import { describe, expect, it, vi } from 'vitest';
import { parse, TextError, toPlain } from '../index.js';

const refusal = (code: string) => expect.objectContaining({ name: 'TextError', code });

describe('limits', () => {
  it('refuses markup that is too long', () => {
    expect(toPlain(parse('x'.repeat(262_144)))).toHaveLength(262_144);
    expect(() => parse('x'.repeat(262_145))).toThrow(refusal('MARKUP_TOO_LONG'));
    expect(() => parse('<<a>>', { a: 'x'.repeat(262_145) })).toThrow(TextError);
  });

  it('refuses too many open tags', () => {
    expect(toPlain(parse(`${'<b>'.repeat(1024)}x`))).toBe('x');
    expect(() => parse('<b>'.repeat(1025))).toThrow(refusal('MARKUP_TOO_DEEP'));
  });

  it('refuses a variable that includes itself', () => {
    expect(() => parse('<<a>>', { a: '<<a>>' })).toThrow(refusal('MARKUP_TOO_DEEP'));
    const a = "<hover:show_text:'<<a>>'>";
    expect(() => parse(a, { a })).toThrow(refusal('MARKUP_TOO_DEEP'));
  });

  it('refuses variables that multiply, even into nothing', () => {
    const levels = Array.from({ length: 12 }, (_, at) => [`v${at}`, `<<v${at + 1}>>`.repeat(10)]);
    const variables = { ...Object.fromEntries(levels), v12: '' };
    expect(() => parse('<<v0>>', variables)).toThrow(refusal('MARKUP_TOO_LARGE'));
  });

  it('refuses a long tooltip that every character would repeat', () => {
    const long = 'x'.repeat(5000);
    const markup = `<hover:show_text:'${long}'><rainbow>${long}`;
    expect(() => parse(markup)).toThrow(refusal('MARKUP_TOO_LARGE'));
  });
});

describe('work', () => {
  /** The scanner and the splitter of arguments look at markup through `charAt`. */
  function charactersRead(markup: string): number {
    const charAt = vi.spyOn(String.prototype, 'charAt');
    parse(markup);
    const count = charAt.mock.calls.length;
    charAt.mockRestore();
    return count;
  }

  it.each(['<', `<'"`, `<'<'"<"`, `"<'\\''`, '<a:', '\\\\<<a>>', '<b>x</b>', "<insert:'<a>'/>"])(
    'grows linearly on repeats of %s',
    (unit) => {
      const [small, large] = [300, 2400].map((count) => charactersRead(`${unit.repeat(count)}.`));
      expect(small).toBeGreaterThan(0);
      expect(large! / small!).toBeLessThan(8.5);
    },
  );

  it('grows linearly when every unfinished tag quotes the next', () => {
    // Each `<` is quoted as seen from all before it, and each attempt runs to the end.
    const read = (count: number) => charactersRead(`<'${"<\\'".repeat(count)}'.`);
    expect(read(2400) / read(300)).toBeLessThan(8.5);
  });
});
