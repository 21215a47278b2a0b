import { describe, expect, it, vi } from 'vitest';
import { findPlugins } from './plugin-finder.js';
import { CHECK_MS, StallMonitor } from './stall-monitor.js';

const PLACES = [
  { name: 'Race', folder: '/my games', file: '/my games/race.ts' },
  { name: 'Tag', folder: '/my games', file: '/my games/tag.ts' },
  { name: 'Spleef', folder: '/my games/node_modules/arenakit/dist/spleef' },
];
const at = (...files) => files.map((file) => `    at run (${file}:3:7)`);

function watching(readStack, exitSeconds = 20) {
  const lines = [];
  const kill = vi.fn();
  const monitor = new StallMonitor({ readStack, kill, log: (entry) => lines.push(entry) });
  monitor.limits = { warnSeconds: 2, exitSeconds };
  monitor.places = PLACES;
  let beats = 0;
  async function block(seconds) {
    monitor.check(++beats);
    for (let ms = 0; ms < seconds * 1000; ms += CHECK_MS) await monitor.check(beats);
  }
  return { lines, kill, block };
}

describe('the watchdog', () => {
  const inRace = async () => at('/my games/race.ts');

  it('names the plugin once for each long stall, and lets the server go on', async () => {
    const { lines, kill, block } = watching(inRace);
    for (const seconds of [1, 1.5, 19, 19]) await block(seconds);
    expect(lines.map(({ message }) => message)).toEqual(
      Array(2).fill(
        'The server stalled in the plugin Race. The process ends if this lasts 20 seconds.',
      ),
    );
    expect(lines[0].error.stack).toContain('race.ts:3:7');
    expect(kill).not.toHaveBeenCalled();
  });

  it('ends the process at the limit, even if it gets no stack', async () => {
    const { lines, kill, block } = watching(() => new Promise(() => {}));
    await block(20);
    expect(lines.map(({ level }) => level)).toEqual(['warn', 'error']);
    expect(lines[1].message).toContain('blocked for 20 seconds outside JavaScript');
    expect(kill).toHaveBeenCalledOnce();
  });

  it('only warns if the limit is 0', async () => {
    const { lines, kill, block } = watching(inRace, 0);
    await block(600);
    expect(lines.map(({ message }) => message)).toEqual(['The server stalled in the plugin Race.']);
    expect(kill).not.toHaveBeenCalled();
  });

  it.each([
    [['file:///my%20games/tag.ts?arenakit-version=2'], ['Tag']],
    [['/my games/node_modules/slow/index.js', '/my games/race.ts'], ['Race']],
    [['/my games/paths.ts', '/my games/tag.ts'], ['Tag']],
    [['/my games/race.ts', '/my games/tag.ts'], ['Race']],
    [['/my games/paths.ts'], ['Race', 'Tag']],
    [['/my games/node_modules/arenakit/dist/spleef/floor.js'], ['Spleef']],
    [['/my games/node_modules/arenakit/dist/core/round.js'], []],
  ])('finds that the stack %j belongs to %j', (files, names) => {
    expect(findPlugins(at(...files), PLACES)).toEqual(names);
  });
});
