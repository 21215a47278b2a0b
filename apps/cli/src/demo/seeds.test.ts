import { temporaryFolder } from '@arenakit/test-support/temporary-folder';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { loadGame } from '../games.js';
import { runReplay } from '../replay/replay.js';
import { runDemo } from './demo.js';

const ALL_SEEDS = Array.from({ length: 20 }, (_, index) => index + 1);

/** The soak plays all seeds of each game. Other runs play the short one that is listed here. */
const GAMES = [
  { game: 'bedwars', seed: 3, story: /broke the \w+ bed![^]*\w+ wins!/ },
  { game: 'ttt', seed: 1, story: /is killed by[^]*The (innocents|traitors) win!/ },
  { game: 'waves', seed: 8, story: /The Colossus is here![^]*beaten all 5 waves!/ },
];

describe.each(GAMES)('arenakit demo $game', ({ game, seed: short, story }) => {
  it.each(import.meta.env.MODE === 'soak' ? ALL_SEEDS : [short])(
    'ends with a winner on seed %d, and replays exactly',
    async (seed) => {
      const print = vi.spyOn(console, 'log').mockImplementation(() => {});
      const log = vi.spyOn(console, 'error').mockImplementation(() => {});
      const record = join(temporaryFolder(), 'round.replay');

      await runDemo(await loadGame(game), { seed, record });
      const output = print.mock.calls.join('\n');
      expect(output).toMatch(story);
      expect(output).toMatch(/Winner: \w+[^]*The arena is restored/);

      await runReplay(record, undefined, {});
      expect(print.mock.lastCall?.[0]).toMatch(/replays as recorded: \d+ events in [\d.]+ s\.$/);
      expect(log.mock.calls.join('\n')).not.toMatch(/warn|error/);
    },
    180_000,
  );
});
