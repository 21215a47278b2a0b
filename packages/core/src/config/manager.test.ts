import { InvalidConfigError } from 'arenakit';
import { describe, expect, it } from 'vitest';
import { open } from '../game.fixture.js';

describe('config', () => {
  it('is layered: defaults, plugin, arena, round', async () => {
    const { mg, round } = await open();
    const seen = [round.config.get('maxPlayers')];
    for (const change of [
      () => mg.config.set({ maxPlayers: 16 }),
      () => mg.getArenaFactory('pit').setConfig({ maxPlayers: 8 }),
      () => round.config.set({ maxPlayers: 0 }),
      () => round.config.set({ maxPlayers: undefined }),
      () => mg.getArenaFactory('pit').setConfig({ maxPlayers: undefined }),
    ]) {
      change();
      seen.push(round.config.get('maxPlayers'));
    }
    expect(seen).toEqual([32, 16, 8, 0, 8, 16]);
  });

  it('merges sign colours with their defaults', async () => {
    const { mg } = await open({ config: { signColors: { arena: '#123456', waiting: undefined } } });
    expect(mg.config.get('signColors')).toMatchObject({ arena: '#123456', waiting: 'dark_gray' });
  });

  it.each([
    [
      { maxPlayer: 2 },
      '"maxPlayer" is not a config key (in the round in "pit"). Did you mean "maxPlayers"?',
    ],
    [{ playingTime: NaN }, /playingTime of the round in "pit": .*NaN/],
    [{ playingTime: 1.5 }, /playingTime .*int/],
    [{ minPlayers: -1 }, /minPlayers .*-1/],
    [{ damage: 'no' }, /damage .*expected boolean/],
    [{ gameMode: 'hard' }, /"survival".*"hard"/],
    [{ exitLocation: { x: 0, y: 0, z: 0 } }, /exitLocation .*world/],
    [{ signId: '[x]' }, /signId can be set for a whole plugin/],
    [JSON.parse('{"__proto__":1}'), /"__proto__" is not a config key/],
  ])('refuses %j, and changes nothing', async (wrong, message) => {
    const { round } = await open();
    expect(() => round.config.set({ pvp: false, ...wrong })).toThrow(message);
    expect(round.config.get('pvp')).toBe(true);
  });

  it('refuses to read an unknown key', async () => {
    const { mg } = await open();
    expect(() => mg.config.get('toString')).toThrow(InvalidConfigError);
  });
});
