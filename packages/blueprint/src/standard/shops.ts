import { define, param, type Definition } from '@arenakit/actions';
import { fileParam } from '@arenakit/actions/internal';
import { show } from '@arenakit/base';
import { shops } from '@arenakit/match';
import { gameOf } from './round-actions.js';

export function shopRules(): Definition[] {
  const shop = fileParam.name('shop');
  const offer = fileParam.name('offer');
  return [
    define.action('open-shop', {
      entity: 'player',
      description: "Opens one of the game's shops, during play.",
      parameters: { shop },
      run(player, values, situation) {
        const member = situation.memberOf(player);
        if (member) gameOf(member.round, situation).use(shops).get(values.shop).open(member);
      },
    }),
    define.trigger('buy', {
      entity: 'player',
      description: 'A player has bought something in a shop.',
      parameters: { offer: param.list(offer).optional(), shop: shop.optional() },
      values: ['shop', 'offer', 'level'],
      listen: (watch, wanted) =>
        watch.on('shop:bought', ({ player, ...purchase }) => {
          if (wanted.offer && !wanted.offer.includes(purchase.offer)) return;
          if ((wanted.shop ?? purchase.shop) === purchase.shop) watch.fire(player.body, purchase);
        }),
    }),
    define.filter('has-upgrade', {
      entity: 'player',
      description: 'They or their team have bought a permanent offer, at this level or higher.',
      parameters: {
        offer,
        level: param.integer({ min: 1 }).default(1),
        shop: shop.optional().describe('The default is the first that has the offer.'),
      },
      test(player, values, situation) {
        const member = situation.memberOf(player);
        if (!member) return false;
        const id = values.shop ?? situation.names.get('offer')?.get(values.offer);
        if (typeof id !== 'string') throw new Error(`Say which "shop" has ${show(values.offer)}.`);
        const found = gameOf(member.round, situation).use(shops).get(id);
        return found.levelOf(member, values.offer) >= values.level;
      },
    }),
  ];
}
