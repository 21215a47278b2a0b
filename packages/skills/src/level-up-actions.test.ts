import { definePlugin } from 'arenakit';
import { actions, define } from 'arenakit/actions';
import { standard } from 'arenakit/blueprint';
import { skills, skillTreePlugin } from 'arenakit/skills';
import { MemoryStorage } from 'arenakit/storage';
import { createTestServer } from 'arenakit/testing';
import { describe, expect, it, onTestFinished } from 'vitest';

const TREE = {
  pools: { gold: {} },
  skills: {
    trader: {
      'on-buy': [{ take: 'diamond 2' }, { 'add-experience': { pool: 'gold', amount: -5 } }],
    },
    miner: { 'on-level-up': { reward: 'diamond' } },
    alien: { 'on-level-up': ['ufo:beam', { reward: 'diamond' }] },
  },
};
const plugin = skillTreePlugin(TREE, { libraries: [standard()] });

async function start(sharedStorage = new MemoryStorage()) {
  let down = false;
  const real = sharedStorage.transaction.bind(sharedStorage);
  sharedStorage.transaction = (...what) => {
    const attempt = real(...what);
    return () => (down ? Promise.reject(new Error('The backend is down.')) : attempt());
  };
  const server = await createTestServer({ plugins: [plugin], sharedStorage, log() {} });
  onTestFinished(() => server.stop());
  /** Makes every write fail until the returned function is called. */
  function outage() {
    down = true;
    return () => {
      down = false;
      return server.advance({ seconds: 1 });
    };
  }
  const tree = server.minigame('Skills').use(skills).tree();
  return { server, tree, outage, ann: await server.connect('Ann') };
}

const diamonds = ({ inventory }) => inventory.reduce((sum, stack) => sum + (stack?.count ?? 0), 0);

describe("a level's actions", () => {
  it('wait until the level is stored', async () => {
    const { server, tree, outage, ann } = await start();
    const end = outage();
    tree.levelUp(ann, 'miner');
    await server.advance({ seconds: 3 });
    expect([tree.level(ann, 'miner'), diamonds(ann)]).toEqual([1, 0]);
    await end();
    expect(diamonds(ann)).toBe(1);
  });

  it.each(['levelUp', 'grant'])('run once if two servers %s the same level', async (how) => {
    const storage = new MemoryStorage();
    const both = [await start(storage), await start(storage)];
    for (const { tree, ann } of both) tree[how](ann, 'miner', 1);
    for (const { server } of both) await server.advance({ ticks: 1 });
    expect(diamonds(both[0].ann) + diamonds(both[1].ann)).toBe(1);
  });

  it('are kept for someone who disconnects meanwhile, and then run once', async () => {
    const { server, tree, outage, ann } = await start();
    const end = outage();
    tree.levelUp(ann, 'miner');
    await ann.disconnect();
    await end();
    for (let visit = 0; visit < 2; visit++) {
      const back = await server.connect('Ann');
      expect(diamonds(back)).toBe(1);
      await back.disconnect();
    }
  });

  it('are kept through a reload that comes before the write', async () => {
    const { server, tree, outage, ann } = await start();
    const end = outage();
    tree.levelUp(ann, 'miner');
    await server.engine.unregisterPlugin('Skills');
    await end();
    expect(diamonds(ann)).toBe(0);
    await server.engine.registerPlugin(plugin);
    await server.advance({ ticks: 1 });
    expect(diamonds(ann)).toBe(1);
  });

  it('are kept through a stop that comes before the write', async () => {
    const { server, tree, ann } = await start();
    tree.levelUp(ann, 'miner');
    const next = await server.restart();
    expect(diamonds(await next.connect('Ann'))).toBe(1);
    await next.stop();
  });

  it('are kept while a plugin that they need is absent', async () => {
    const { server, tree, ann } = await start();
    tree.grant(ann, 'alien', 1);
    await server.advance({ ticks: 1 });
    await ann.disconnect();
    const beam = define.action('beam', { entity: 'player', description: 'Beams.', run() {} });
    await server.engine.registerPlugin(
      definePlugin({ name: 'Ufo', setup: (mg) => mg.use(actions).offer(beam) }),
    );
    expect(diamonds(await server.connect('Ann'))).toBe(1);
  });
});

describe("a level's price", () => {
  async function race(between?) {
    const storage = new MemoryStorage();
    const winner = await start(storage);
    const loser = await start(storage);
    for (const { ann } of [winner, loser]) ann.give({ type: 'diamond', count: 3, name: 'Mine' });
    const end = loser.outage();
    loser.tree.addExperience(loser.ann, 'gold', 3);
    for (const { tree, ann } of [winner, loser]) tree.levelUp(ann, 'trader');
    expect([diamonds(loser.ann), loser.tree.experience(loser.ann, 'gold')]).toEqual([1, 0]);
    await winner.server.advance({ ticks: 1 });
    await between?.(loser);
    await end();
    return { winner, loser };
  }

  it('is given back, as it was, by the server that loses a race', async () => {
    const { winner, loser } = await race();
    expect([diamonds(winner.ann), loser.tree.experience(loser.ann, 'gold')]).toEqual([1, 3]);
    expect(loser.ann.inventory.filter(Boolean)).toMatchObject([{ count: 3, name: 'Mine' }]);
  });

  it('waits for a loser who has disconnected', async () => {
    const { loser } = await race(({ ann }) => ann.disconnect());
    expect(diamonds(await loser.server.connect('Ann'))).toBe(3);
  });
});
