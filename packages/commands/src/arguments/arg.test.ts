import { arg } from 'arenakit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { answer, defineArenaAt, scene } from '../scene.fixture.js';
import type { Arguments } from './argument.js';

/** Adds `/try`. `type` returns the values that the command received, or else the replies. */
async function commandWith(args: Arguments) {
  const around = await scene({
    setup(mg) {
      for (const [i, name] of ['Pit', 'Big', 'Big Pit 2.0'].entries())
        defineArenaAt(mg, name, i * 50);
    },
  });
  let got: unknown;
  around.api.addTopLevel('try', { args, run: (call) => (got = call.args) });
  async function type(rest: string): Promise<unknown> {
    got = undefined;
    const told = await answer(around.ann, `/try ${rest}`);
    return got ?? told;
  }
  return { ...around, type, offers: (rest: string) => around.complete(around.ann, `try ${rest}`) };
}

describe('reading', () => {
  it('tells words, quoted text and the rest of the line apart', async () => {
    const { type } = await commandWith({ a: arg.word(), b: arg.text(), c: arg.rest() });
    expect(await type('"x   "say \\"hi\\"" and  "so on')).toEqual({
      a: '"x',
      b: 'say "hi"',
      c: 'and  "so on',
    });
    expect(await type('x "open')).toEqual([
      'A quote is not closed, or has no space after it.',
      'Usage: /try <a> <b> <c...>',
    ]);
  });

  it('keeps numbers within their range, and takes only decimal ones', async () => {
    const { type } = await commandWith({
      n: arg.integer({ min: 1, max: 64 }),
      x: arg.number({ min: -1 }).default(0.25),
    });
    expect(await type('64 -.5')).toEqual({ n: 64, x: -0.5 });
    expect(await type('+1')).toEqual({ n: 1, x: 0.25 });
    expect(await type('65')).toEqual(['65 is too large. The most is 64.']);
    expect(await type('1 -2')).toEqual(['-2 is too small. The least is -1.']);
    for (const text of ['1.5', '0x10', '1e1', 'NaN']) {
      expect(await type(text)).toContain(`"${text}" is not a whole number.`);
    }
    expect(await type('1 Infinity')).toContain('"Infinity" is not a number.');
  });

  it('says what is missing and what is left over', async () => {
    const { type } = await commandWith({ colour: arg.word(), shade: arg.word().optional() });
    expect(await type('')).toEqual([
      'The argument "colour" is missing.',
      'Usage: /try <colour> [shade]',
    ]);
    expect(await type('a b c d')).toContain('The command ends before "c d".');
  });

  it('finds choices and players in any case, and suggests the nearest', async () => {
    const { type, admin } = await commandWith({
      team: arg.choice(['Red', 'blue']),
      who: arg.player(),
    });
    const got = await type('RED aDMIN');
    expect(got.team).toBe('Red');
    expect(got.who).toBe(admin);
    expect(await type('bleu Ann')).toEqual([
      '"bleu" is not one of: Red, blue.',
      'Did you mean "blue"?',
    ]);
    expect(await type('red Admni')).toEqual([
      'Nobody called "Admni" is online.',
      'Did you mean "Admin"?',
    ]);
  });

  it('takes the longest arena name, with or without quotes', async () => {
    const { type } = await commandWith({ arena: arg.arena(), n: arg.number().optional() });
    expect(await type('big pit 2.0 3')).toMatchObject({ arena: { id: 'big pit 2.0' }, n: 3 });
    expect(await type('"Big Pit 2.0"')).toMatchObject({ arena: { id: 'big pit 2.0' } });
    expect(await type('big 2.0')).toMatchObject({ arena: { id: 'big' }, n: 2 });
    expect(await type('pti 3')).toEqual(['There is no arena called "pti".', 'Did you mean "pit"?']);
    expect(await type('__proto__')).toEqual(['There is no arena called "__proto__".']);
  });

  it('counts ~ from the player, and refuses it from the console', async () => {
    const { type, onConsole } = await commandWith({ at: arg.position() });
    expect(await type('~ ~-5 7')).toEqual({ at: { x: 0.5, y: 60, z: 7 } });
    expect(await type('1 2')).toContain('The argument "z" is missing.');
    expect(await onConsole('try 1 ~ 1')).toEqual([expect.stringContaining('stands nowhere')]);
  });

  it('skips an optional argument for a later one, and blames the one that came furthest', async () => {
    const { type } = await commandWith({ who: arg.player().optional(), at: arg.position() });
    expect(await type('1 2 3')).toEqual({ who: undefined, at: { x: 1, y: 2, z: 3 } });
    expect(await type('1 2 x')).toContain('"x" is not a number.');
    expect(await type('Anm 1 2 3')).toContain('Nobody called "Anm" is online.');
  });

  it("lets a plugin's own kind refuse with the plugin's own message", async () => {
    const even = arg.custom({
      parse: (text, { refuse }) => (text.length % 2 ? refuse('said', { text }) : text.length),
      suggest: () => ['ab', 'a cd'],
    });
    const { type, offers } = await commandWith({ even });
    expect(await type('"a cd"')).toEqual({ even: 4 });
    expect(await type('odd')).toEqual(['You said odd.']);
    expect(offers('a')).toEqual(['"a cd"', 'ab']);
  });

  it('shows what a player typed as text, and not all of a flood', async () => {
    const { type } = await commandWith({ arena: arg.arena() });
    const typed = '<red>{{text}}$t(said)%1';
    expect(await type(typed)).toEqual([`There is no arena called "${typed}".`]);
    expect(String(await type('x'.repeat(100_000))).length).toBeLessThan(120);
  });

  it('answers any line without an error in the log', async () => {
    const { type, offers, server } = await commandWith({
      arena: arg.arena().optional(),
      text: arg.text(),
      at: arg.position().optional(),
    });
    const piece = fc.constantFrom(' ', '"', '\\', '~', 'big', 'pit', '1', '\n', '<', '😀', '.');
    await fc.assert(
      fc.asyncProperty(fc.array(piece), async (pieces) => {
        offers(pieces.join(''));
        expect(await type(pieces.join(''))).not.toEqual([]);
      }),
    );
    expect(server.logs).toEqual([]);
  });
});

describe('completion', () => {
  it('offers names with spaces so that they can be read back', async () => {
    const { offers } = await commandWith({ arena: arg.arena(), who: arg.player() });
    expect(offers('')).toEqual(['"big pit 2.0"', 'big', 'pit']);
    expect(offers('"Big P')).toEqual(['pit 2.0"']);
    expect(offers('big ')).toEqual(['Admin', 'Ann', 'pit 2.0']);
    expect(offers('"big pit 2.0" an')).toEqual(['Ann']);
    expect(offers('nowhere ')).toEqual([]);
    expect(offers('pit Ann ')).toEqual([]);
  });

  it('finds arenas and players by a misspelling or by a later word', async () => {
    const { offers, type, server } = await commandWith({ arena: arg.arena(), who: arg.player() });
    await server.connect('xX_Dragon_Xx');
    expect(offers('pti')).toEqual(['pit']);
    expect(offers('2.0')).toEqual(['"big pit 2.0"']);
    expect(offers('pit drag')).toEqual(['xX_Dragon_Xx']);
    expect(offers('pit qqq')).toEqual([]);
    expect(await type('pit dragon')).toContain('Did you mean "xX_Dragon_Xx"?');
  });
});

describe("an author's mistakes", () => {
  it('are refused when the command is added', async () => {
    const { api } = await scene();
    const run = () => undefined;
    expect(() => api.add('a', { args: { all: arg.rest(), more: arg.word() }, run })).toThrow(
      'Argument "all" of the command "a" takes the rest of the line, so it must be the last.',
    );
    expect(() => api.add('a', { args: { x: arg.word }, run })).toThrow('must come from arg');
    expect(() => api.add('a', { permissions: 'x', run })).toThrow(
      'Unrecognized key: "permissions"',
    );
    expect(() => api.add('/a', { run })).toThrow('cannot name a command');
    expect(() => arg.integer({ min: 2, max: 1 })).toThrow('No integer is in the range');
    expect(() => arg.choice([])).toThrow('at least one');
  });
});
