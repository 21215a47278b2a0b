import { Command } from 'commander';
import { expect, it } from 'vitest';
import { serveFlags } from './flags.js';

function parse(line: string) {
  const command = new Command().exitOverride().configureOutput({ writeErr: () => undefined });
  for (const flag of serveFlags()) command.addOption(flag);
  return command.parse(line.split(' ').filter(Boolean), { from: 'user' }).opts();
}

it('returns only the flags that were typed, so that server.yml decides the rest', () => {
  expect(parse('')).toEqual({});
  expect(parse('--online-mode --no-watch --view-distance 8 --op Ann --op 007')).toEqual({
    onlineMode: true,
    watch: false,
    viewDistance: 8,
    op: ['Ann', '007'],
  });
  expect(parse('--no-online-mode')).toEqual({ onlineMode: false });
});

it.each([
  ['--port 70000', 'Expected a whole number from 0 to 65535'],
  ['--proxy nginx', 'Expected one of velocity, bungeecord'],
  ['--op Änn', "is invalid. A player's name has 1 to 16"],
  ['--proxy-secret x', 'unknown option'],
])('refuses %s', (line, message) => {
  expect(() => parse(line)).toThrow(message);
});
