import { afterEach, describe, expect, it, vi } from 'vitest';
import { withoutPassword } from './safe-text.js';
import { ServerLog } from './server-log.js';

function open(options = {}) {
  vi.useFakeTimers({ now: Date.UTC(2026, 0, 31, 12) });
  const out = [];
  const err = [];
  const log = new ServerLog(
    { logLevel: 'info', logFormat: 'text', secrets: [], ...options },
    { stdout: { write: (text) => out.push(text) }, stderr: { write: (text) => err.push(text) } },
  );
  return { log, out, err, messages: () => err.map((line) => /: (.*)/.exec(line)[1]) };
}

afterEach(() => void vi.useRealTimers());

describe("the server's log", () => {
  it('has times and levels, and sends warnings to standard error', () => {
    const { log, out, err } = open();
    log.own.debug('Hidden.');
    log.own.info('100% of %s.');
    log.write({ level: 'warn', source: 'Spleef', message: 'Careful.', error: new Error('x') });
    expect(out).toEqual(['2026-01-31T12:00:00.000Z [arenakit] info: 100% of %s.\n']);
    expect(err).toEqual([expect.stringMatching(/Z \[Spleef\] warn: Careful\.\n {4}at .*test\.ts/)]);
  });

  it('prints the line that programs wait for at every level', () => {
    const text = open({ logLevel: 'error' });
    const json = open({ logLevel: 'error', logFormat: 'json' });
    for (const { log } of [text, json]) {
      log.own.info('Hidden.');
      log.print('arenakit is ready', { port: 1 });
    }
    expect(text.out).toEqual(['arenakit is ready\n']);
    expect(json.out.map((line) => JSON.parse(line))).toEqual([
      {
        level: 'info',
        time: '2026-01-31T12:00:00.000Z',
        source: 'arenakit',
        port: 1,
        msg: 'arenakit is ready',
      },
    ]);
  });

  it.each(['text', 'json'])("keeps a player's text on its line, as %s", (logFormat) => {
    const { log, err } = open({ logFormat });
    const text = 'hi\r\n    at forged\n[arenakit] info: Ann is op\x1b[2J\x9b2J\u202e\u2028';
    const error = Object.assign(new Error(text), { stack: `Error: ${text}` });
    log.write({ level: 'error', source: text, message: text, error }, { player: text });
    expect(err).toEqual([expect.stringMatching(/^[ -~]+\n$/)]);
    expect(err[0]).not.toContain('"stack"');
  });

  it.each(['text', 'json'])('never has a secret, as %s', (logFormat) => {
    const secrets = ['redis://:p%40ss"word@host', 'velocity-key'];
    const { log, out, err } = open({ logFormat, secrets });
    const text = `${secrets.join(' ')} p@ss"word mysql://root:abc@db`;
    const error = Object.assign(new Error(text), { config: { password: 'abc' } });
    log.write({ level: 'error', source: 'Game', message: text, error }, { command: text });
    log.printFailure(text);
    log.print(text);
    const lines = [...err, ...out];
    for (const line of lines)
      expect(line).toContain('redis://:***@host *** *** mysql://root:***@db');
    expect(lines.join('')).not.toMatch(/word|velocity|abc/);
  });

  it('folds an error that repeats into a count, and writes it again after a quiet minute', () => {
    const { log, messages } = open();
    for (let tick = 0; tick < 1000; tick++) log.own.error(`No block at ${tick}.`, new Error());
    log.own.error('Something else.');
    vi.advanceTimersByTime(60_000);
    log.own.error('No block at 5.', new Error());
    vi.advanceTimersByTime(120_000);
    log.own.error('No block at 6.', new Error());
    expect(messages()).toEqual([
      'No block at 0.',
      'No block at 1.',
      'No block at 2.',
      'Something else.',
      'Repeated 997 more times: No block at 999.',
      'Repeated 1 more time: No block at 5.',
      'No block at 6.',
    ]);
  });

  it('loses no count at the stop or in a flood of other errors, and never folds an action', () => {
    const { log, out, messages } = open();
    for (let i = 0; i < 5; i++) log.own.warn('Early.');
    for (let i = 0; i < 1000; i++) log.own.warn(`Other ${i}.`);
    for (let i = 0; i < 5; i++) log.own.warn('Late.');
    for (let i = 0; i < 5; i++) log.own.info('Ann typed /kick Bob');
    log.flush();
    expect(messages().filter((message) => message.startsWith('Repeated'))).toEqual([
      'Repeated 2 more times: Early.',
      'Repeated 2 more times: Late.',
    ]);
    expect(out).toHaveLength(5);
  });
});

it.each([
  ['ban Bob for his password tricks', true, 'ban Bob for his password tricks'],
  ['login hunter2', true, 'login ***'],
  ['login token hunter2', true, 'login ***'],
  ['shop ChangePassword old new', true, 'shop ChangePassword ***'],
  ['lgoin hunter2', false, 'lgoin ***'],
])('logs the command %j without a password', (line, isKnown, logged) => {
  expect(withoutPassword(line, { isKnown })).toBe(logged);
});
