import { scene } from '@arenakit/test-support/match-game';
import { commands, type Minigame } from 'arenakit';
import { kits, lives, shops, teams } from 'arenakit/match';
import { countItems } from 'arenakit/ui';
import { describe, expect, it } from 'vitest';

const iron = (count: number) => ({ iron_ingot: count });

function bedwars(mg: Minigame) {
  const hooks: { onBuy?: (purchase) => unknown } = {};
  mg.use(teams).define({ red: { color: 'red' }, green: { color: 'green' } });
  mg.use(kits).define({ basic: { items: ['wooden_sword'], boots: 'leather_boots' } });
  mg.use(lives).define({ respawnDelay: 1 });
  const shop = mg.use(shops).define('market', {
    categories: { blocks: {}, gear: {}, upgrades: { icon: 'diamond' } },
    offers: {
      wool: { price: iron(4), items: [{ type: 'white_wool', count: 16 }], teamColor: true },
      bundle: { price: { iron_ingot: 1, emerald: 1 }, items: ['bow', 'shears'] },
      sword: {
        category: 'gear',
        price: iron(10),
        items: ['iron_sword'],
        replaces: ['wooden_sword'],
      },
      chain: { category: 'gear', price: iron(1), boots: 'chainmail_boots', group: 'armor' },
      diamond: { category: 'gear', price: iron(2), boots: 'diamond_boots', group: 'armor' },
      pickaxe: {
        category: 'gear',
        levels: [
          { price: iron(1), items: ['wooden_pickaxe'] },
          { price: iron(2), items: ['iron_pickaxe'] },
        ],
      },
      sharp: {
        category: 'upgrades',
        team: true,
        levels: [1, 2].map((level) => ({
          price: iron(level),
          enchant: { sword: { sharpness: level } },
          effects: { haste: level },
        })),
        onBuy: (purchase) => hooks.onBuy?.(purchase),
      },
    },
  });
  mg.use(commands).add('shop', { run: ({ player }) => shop.open(mg.getMGPlayer(player)) });
  return { shop, hooks };
}

/** Four players are in play. Each has 64 iron ingots, and the shop open. */
async function shopping() {
  const game = await scene(bedwars, { config: { overrideDeath: true } });
  const members = await game.play(4);
  for (const player of game.players.slice(0, 4)) {
    player.give({ type: 'iron_ingot', count: 64 });
    await player.command('/game shop');
  }
  const [me] = members;
  const bodyOf = ({ name }) => game.players.find((player) => player.name === name);
  const mate = bodyOf(members.find((other) => other !== me && other.team === me.team));
  const enemy = bodyOf(members.find((other) => other.team !== me.team));
  return { ...game, ...game.made, me, ann: game.players[0], mate, enemy };
}

const carried = ({ inventory }) =>
  inventory.flatMap((it) => it?.type.replace('minecraft:', '') ?? []);
const sharpness = ({ inventory }) =>
  inventory.find((it) => it?.type.endsWith('sword')).enchantments?.['minecraft:sharpness'];

describe('a shop', () => {
  it("sells wool in the team's colour, and announces it", async () => {
    const { server, ann, me } = await shopping();
    const events = server.recordEvents();
    const wool = me.team === 'red' ? 'red_wool' : 'lime_wool';
    expect(ann.menu.slots[9]).toMatchObject({
      type: `minecraft:${wool}`,
      name: 'Wool',
      lore: ['Price: 4 × Iron', 'Click to buy'],
    });
    expect(await ann.buy('wool')).toBe(true);
    expect([countItems(ann, wool), countItems(ann, 'iron_ingot')]).toEqual([16, 60]);
    expect(ann.messages.at(-1)).toBe('You bought: Wool');
    expect(events).toMatchObject([
      { event: 'shop:buy', player: 'Ann', shop: 'market', offer: 'wool', level: 1 },
      { event: 'shop:bought', player: 'Ann', shop: 'market', offer: 'wool', level: 1 },
    ]);
    await expect(ann.buy('woll')).rejects.toThrow('Did you mean "wool"?');
  });

  it("is shown in each player's language", async () => {
    const { server, join, round } = await scene(bedwars);
    const dirk = await server.connect('Dirk', { locale: 'de' });
    await join(dirk, await server.connect('Eve'));
    await dirk.command('/game shop');
    expect(dirk.messages.at(-1)).toBe('Du kannst nur kaufen, während du spielst.');
    round.start();
    await dirk.command('/game shop');
    expect(dirk.menu.slots[9].lore).toEqual([
      'Preis: 4 × Eisen',
      'Das kannst du dir nicht leisten.',
    ]);
  });

  it('takes nothing if a part of the price is missing, or a part of the goods does not fit', async () => {
    const { ann, me, shop } = await shopping();
    expect(await shop.buy(me, 'bundle')).toBe('too-expensive');
    ann.give({ type: 'emerald', count: 2 });
    ann.give({ type: 'dirt', count: 64 * 32 });
    const before = [...ann.inventory];
    expect(await shop.buy(me, 'bundle')).toBe('no-room');
    expect(ann.inventory).toEqual(before);
    // The slot of the last emerald makes room for the second item.
    ann.setSlot(2, 'emerald');
    expect(await ann.buy('bundle')).toBe(true);
  });

  it('undoes a purchase whose callback throws, for the buyer and for the team', async () => {
    const { ann, me, mate, shop, hooks, takeLog } = await shopping();
    await ann.buy('sharp');
    const state = () => [ann, mate].map(({ inventory, effects }) => [inventory, effects]);
    const before = state();
    hooks.onBuy = ({ level }) => {
      throw new Error(`no level ${level}`);
    };
    expect(await ann.buy('sharp')).toBe(false);
    expect([state(), shop.levelOf(me, 'sharp')]).toEqual([before, 1]);
    expect(takeLog()).toEqual(['Ann could not buy "sharp" in the shop "market": no level 2']);
  });

  it('never touches the own items of a player who leaves in the middle', async () => {
    const { ann, mate, mg, hooks, takeLog } = await shopping();
    hooks.onBuy = ({ player }) => {
      player.removeFromRound();
      throw new Error('late');
    };
    await ann.buy('sharp');
    mg.on('shop:buy', ({ player }) => player.removeFromRound());
    expect(await mate.buy('wool')).toBe(false);
    expect([carried(ann), carried(mate), ann.effects, takeLog().length]).toEqual([[], [], [], 1]);
  });

  it('lets a listener refuse a purchase', async () => {
    const { ann, me, mg, shop } = await shopping();
    mg.on('shop:buy', ({ cancel }) => cancel());
    expect([await shop.buy(me, 'wool'), countItems(ann, 'iron_ingot')]).toEqual(['cancelled', 64]);
  });

  it('gives permanent things again after a respawn, and keeps only the best of them', async () => {
    const { server, ann, me, shop } = await shopping();
    for (const offer of ['sword', 'diamond', 'pickaxe', 'pickaxe']) await ann.buy(offer);
    expect(carried(ann)).toEqual(['iron_sword', 'iron_ingot', 'iron_pickaxe', 'diamond_boots']);
    expect([await shop.buy(me, 'chain'), await shop.buy(me, 'pickaxe')]).toEqual([
      'owned',
      'owned',
    ]);
    ann.hurt(999);
    expect([ann.menu, await shop.buy(me, 'wool')]).toEqual([undefined, 'closed']);
    await server.advance({ seconds: 1 });
    expect(carried(ann)).toEqual(['wooden_sword', 'iron_pickaxe', 'diamond_boots']);
  });

  it('gives an upgrade to the whole team, also for later swords, until the play ends', async () => {
    const { server, ann, me, mate, enemy, shop, round, play } = await shopping();
    mate.hurt(999);
    await ann.buy('sharp');
    await server.advance({ seconds: 1 });
    expect([ann, mate, enemy].map(sharpness)).toEqual([1, 1, undefined]);
    await ann.buy('sharp');
    await ann.buy('sword');
    expect([ann, mate, enemy].map(sharpness)).toEqual([2, 2, undefined]);
    expect(mate.effects).toMatchObject([{ type: 'minecraft:haste', amplifier: 1 }]);
    expect(mate.messages.at(-1)).toBe('Ann bought for your team: Sharp');
    expect(shop.teamLevel(round, me.team, 'sharp')).toBe(2);
    round.end();
    await server.advance({ seconds: 1 });
    expect((await play(4)).map((player) => shop.levelOf(player, 'sharp'))).toEqual([0, 0, 0, 0]);
  });

  it('buys one level for a double click, and one when two teammates click at once', async () => {
    const { ann, mate, me, shop } = await shopping();
    for (const player of [ann, mate]) await player.clickSlot(2);
    for (const button of ['left', 'left', 'other']) await ann.clickSlot(9, { button });
    await mate.clickSlot(9);
    expect([shop.levelOf(me, 'sharp'), countItems(mate, 'iron_ingot')]).toEqual([1, 64]);
    expect(mate.menu.slots[9].lore[0]).toBe('Level 2 of 2');
  });

  it.each([
    [{ offers: { a: { price: iron(0) } } }, 'The offer "a" in the shop "s" of Game: price'],
    [{ offers: { a: { price: iron(1), item: 'bow' } } }, 'Unrecognized key: "item"'],
    [{ offers: { a: { price: { iron: 1 } } } }, /offer "a": .*iron/],
    [{ offers: { a: { price: {}, items: ['swrd'] } } }, /offer "a": .*swrd/],
    [{ categories: { gear: {} }, offers: { a: { price: {}, category: 'gaer' } } }, '"gear"?'],
    [{ offers: {} }, '"s" has 0 offers, and needs 1 to 45'],
  ])('refuses the definition %j', async (options, message) => {
    const { mg } = await scene(() => {});
    expect(() => mg.use(shops).define('s', options)).toThrow(message);
  });
});
