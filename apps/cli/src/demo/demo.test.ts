import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { arenakit, FROM_SOURCE } from '../command.fixture.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

const demo = (...args) => arenakit(['demo', ...args]);
/** A game inside the checkout finds the SDK through the tsconfig, so it needs the source. */
const demoFromSource = (...args) => arenakit(['demo', ...args], FROM_SOURCE);

describe('arenakit demo', () => {
  it('tells of a whole round, the same way from the same seed', async () => {
    const [first, again, other] = await Promise.all([
      demoFromSource(),
      demo('spleef', '--seed', '1'),
      demo('--seed', '2'),
    ]);
    expect(first).toMatchObject({ code: 0, stderr: '' });
    expect(first.stdout).toMatch(
      /clicks the sign.*Play begins.*Winner: \w+.*restored: ([1-9]\d*) of \1 blocks/s,
    );
    expect([again.stdout === first.stdout, other.stdout === first.stdout]).toEqual([true, false]);
  });

  it('plays capture the flag to a result', async () => {
    expect(await demo('ctf')).toEqual({
      code: 0,
      stderr: '',
      stdout: expect.stringMatching(/Team red: .*captures the flag.*has 3 points.*Winner: \w+, /s),
    });
  });

  it('prints events as JSON, for a plugin given by its path', async () => {
    const { stdout } = await demoFromSource(
      path('../../../spleef/src/index.ts'),
      '--json',
      '--bots',
      '3',
    );
    const events = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(events.filter(({ event }) => event === 'player:joined').length).toBe(3);
    expect(events.at(-1)).toEqual({ tick: expect.any(Number), event: 'round:reset', round: 'pit' });
  });

  it.each([
    [['splef'], /Did you mean "spleef"/],
    [['--seed', 'abc'], /whole number/],
    [['--bots', '1'], /Spleef needs 2 players/],
    [[path('../bot-names.ts')], /has no plugin/],
  ])('explains %j', async (args, message) => {
    expect(await demo(...args)).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});
