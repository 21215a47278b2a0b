import { define, param, type Definition } from '@arenakit/actions';
import { fileParam, normalizeName } from '@arenakit/actions/internal';
import { countItems } from '@arenakit/ui';
import { blockChoices, matchesBlock } from './blocks.js';
import { cooldowns } from './cooldowns.js';
import { items, matchesItem } from './items.js';
import { isIn, region } from './regions.js';

export const filters = (): Definition[] => [
  define.filter('holding', {
    entity: 'player',
    description: 'They have one of these in their main hand.',
    parameters: { item: items() },
    test: ({ heldItem }, { item }, { mg }) => item.some((one) => matchesItem(one, heldItem, mg)),
  }),
  define.filter('has-item', {
    entity: 'player',
    description: 'They carry all of these, in at least these counts.',
    parameters: { item: items() },
    test: (player, { item }, { mg }) =>
      item.every((one) => countItems(player, (stack) => matchesItem(one, stack, mg)) >= one.count),
  }),
  define.filter('in-region', {
    entity: 'player',
    description: 'They are inside a region, and not spectating.',
    parameters: { region: region() },
    test: (player, values, situation) =>
      isIn(player, values.region, situation) && !situation.memberOf(player)?.spectating,
  }),
  define.filter('on-team', {
    entity: 'player',
    description: 'They are on one of these teams.',
    parameters: { team: param.list(fileParam.name('team')) },
    test: (player, { team }, situation) =>
      team.map(normalizeName).includes(normalizeName(situation.memberOf(player)?.team ?? '')),
  }),
  define.filter('has-permission', {
    entity: 'player',
    description: 'They have a permission.',
    parameters: { node: param.text() },
    test: (player, { node }) => player.hasPermission(node),
  }),
  define.filter('is-alive', {
    entity: 'player',
    description: 'They are in a round, and not spectating.',
    test: (player, _, situation) => situation.memberOf(player)?.spectating === false,
  }),
  define.filter('in-game', {
    entity: 'player',
    description: 'They are in a round of one of these games, or of any.',
    parameters: { game: param.list(param.text()).optional() },
    test(player, { game }, situation) {
      const plugin = situation.memberOf(player)?.round.plugin;
      return (
        plugin !== undefined && (game?.map(normalizeName).includes(normalizeName(plugin)) ?? true)
      );
    },
  }),
  define.filter('in-stage', {
    entity: 'round',
    description: 'It is in one of these stages or phases.',
    parameters: { stage: param.list(fileParam.name('stage')) },
    test: (round, { stage }) =>
      [round.stage, round.phase].some((name) =>
        stage.map(normalizeName).includes(normalizeName(name)),
      ),
  }),
  define.filter('is-block', {
    entity: 'block',
    description: 'It is of one of these types, or at one of these positions.',
    parameters: { block: blockChoices() },
    test: (one, { block }, situation) => matchesBlock(block, one, situation),
  }),
  define.filter('is-item', {
    entity: 'item',
    description: 'It is one of these.',
    parameters: { item: items() },
    test: (stack, { item }, { mg }) => item.some((one) => matchesItem(one, stack, mg)),
  }),
  define.filter('count', {
    entity: 'any',
    description: 'A reference such as alive stands for so many players.',
    parameters: {
      of: param.entities('player'),
      min: param.integer({ min: 0 }).default(0),
      max: param.integer({ min: 0 }).optional(),
    },
    test: (_, { of, min, max = Infinity }) => of.length >= min && of.length <= max,
  }),
  define.filter('chance', {
    entity: 'any',
    description: 'Passes at random.',
    parameters: { probability: param.probability() },
    test: (_, { probability }, { random }) => random.chance(probability),
  }),
  define.filter('cooldown', {
    entity: 'any',
    description: 'Passes once in this time. It starts only when the whole condition passes.',
    parameters: {
      seconds: param.duration(),
      shared: param.boolean().default(false).describe('One for the whole round, or else server.'),
    },
    test(_, { seconds, shared }, situation) {
      const everyone = situation.inGame ? `in ${situation.round?.id}` : '';
      return situation.mg
        .use(cooldowns)
        .isReady(seconds, shared ? everyone : situation.targetId, situation);
    },
  }),
];
