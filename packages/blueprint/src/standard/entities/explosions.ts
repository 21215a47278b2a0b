import { define, param, type Definition } from '@arenakit/actions';
import { blockAt, blockType } from '@arenakit/core';
import { STRONGEST_EXPLOSION, TNT_POWER } from '@arenakit/core/internal';
import { blockChoices, blockIn, matchesBlock } from '../blocks.js';
import { LAST } from '../input.js';
import { mobIfAny } from './mobs.js';
import { origins } from './origins.js';
import { places, placesIn } from './places.js';
import { entitiesOf, isInUse, memberIn, playerIfAny } from './round-entities.js';

const LONGEST_FUSE_SECONDS = 3600;

function explosionActions(): Definition[] {
  const parameters = {
    at: places(),
    power: param.number({ min: 0.1, max: STRONGEST_EXPLOSION }).default(TNT_POWER),
    by: playerIfAny().describe('This player gets the credit for kills.'),
    'break-blocks': param.boolean().default(true).describe('It also needs allowExplosions.'),
  };
  const fuse = param.duration().refine((seconds, site) => {
    if (seconds > LONGEST_FUSE_SECONDS) site.error('A fuse burns for up to an hour.');
  });
  return [
    define.action('explode', {
      entity: 'round',
      description: 'Makes an explosion. TNT has the power 4.',
      parameters,
      run(round, { at, power, by, 'break-blocks': breakBlocks }, situation) {
        if (!situation.engine.supports('explosions', 'The action explode')) return;
        for (const spot of placesIn(round, at)) {
          // An earlier explosion may have ended the round.
          if (!isInUse(round)) return;
          const options = { power, breakBlocks, by: memberIn(round, by) };
          const runDelayed = situation.suspend();
          entitiesOf(round, situation).explode(round, spot, { ...options, runDelayed });
        }
      },
    }),
    define.action('light-tnt', {
      entity: 'round',
      description: 'Puts lit TNT in the arena. It takes the place of a block of TNT there.',
      parameters: { ...parameters, fuse: fuse.default(4) },
      run(round, { at, power, by, fuse, 'break-blocks': breakBlocks }, situation) {
        if (!situation.engine.supports('explosions', 'The action light-tnt')) return;
        for (const spot of placesIn(round, at)) {
          const options = { power, fuse, breakBlocks, by: memberIn(round, by) };
          const tnt = entitiesOf(round, situation).spawnTnt(round, spot, options);
          situation.mg.use(origins).add(tnt, situation);
          const isTnt = blockType(round.world.getBlock(blockAt(spot))) === 'minecraft:tnt';
          if (isTnt) round.world.setBlock(blockAt(spot), 'air');
        }
      },
    }),
  ];
}

export const explosionRules = (): Definition[] => [
  ...explosionActions(),
  define.trigger('explosion', {
    entity: 'round',
    description: 'An explosion is about to break blocks. This needs allowExplosions.',
    references: { position: 'position', attacker: 'player', mob: 'mob' },
    values: ['power', 'blocks'],
    listen: (watch) =>
      watch.on(
        'block:explode',
        ({ round, position, power, by, source, blocks, cancelled }) => {
          const details = {
            power,
            blocks: cancelled ? 0 : blocks.length,
            position: { ...position, world: round.arena.world },
            attacker: by?.body,
            mob: mobIfAny(source, round, watch.mg),
          };
          watch.mg.use(origins).follow(source, () => watch.fire(round, details));
        },
        LAST,
      ),
  }),
  define.trigger('ignite', {
    entity: 'player',
    description: 'A player lights TNT or a fire, in a round.',
    parameters: { block: blockChoices().optional() },
    references: { block: 'block' },
    listen: (watch, { block: choices }) =>
      watch.on(
        'block:ignite',
        ({ round, player, position, block: lit, cancelled }) => {
          const block = blockIn(round, position, lit);
          if (cancelled || !matchesBlock(choices, block, watch)) return;
          watch.fire(player.body, { round, block });
        },
        LAST,
      ),
  }),
];
