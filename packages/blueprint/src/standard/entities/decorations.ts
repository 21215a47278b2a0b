import { define, param, type Definition, type Situation } from '@arenakit/actions';
import { blockAt, blockKey } from '@arenakit/core';
import type { Entity, Feature, Player, Round, Spot } from '@arenakit/core';
import { PARTICLE_NAMES } from '@arenakit/core/internal';
import { entities } from '@arenakit/entities';
import { entityLabel, soundParameters } from '../display.js';
import { places, placesIn, type Places } from './places.js';
import { entitiesOf } from './round-entities.js';

/** Returns the texts that rules have shown in a round's current play, by `keyOf` their place. */
const shownTexts: Feature<(round: Round) => Map<string, Entity>> = {
  name: 'rule-texts',
  shared: true,
  install() {
    const byUse = new WeakMap<object, Map<string, Entity>>();
    return () => (round) => {
      const use = round.rollback ?? round;
      const texts = byUse.get(use) ?? new Map<string, Entity>();
      byUse.set(use, texts);
      return texts;
    };
  },
};

const keyOf = (spot: Spot): string => blockKey(blockAt(spot));

function removeText(texts: Map<string, Entity>, spot: Spot): void {
  texts.get(keyOf(spot))?.remove();
  texts.delete(keyOf(spot));
}

const textActions = (): Definition[] => [
  define.action('show-text', {
    entity: 'round',
    description: 'Shows a floating text. It replaces the text that a rule has shown in that block.',
    parameters: {
      text: param.message(),
      at: places(),
      seconds: param.duration().optional().describe('The default is until the round ends.'),
      scale: param.number({ min: 0.1, max: 20 }).default(1),
    },
    run(round, { text, at, seconds, scale }, situation) {
      if (!situation.engine.supports('floating-text', 'The action show-text')) return;
      for (const spot of placesIn(round, at)) {
        const texts = situation.mg.use(shownTexts)(round);
        removeText(texts, spot);
        const label = entityLabel(text, situation.engine);
        const shown = entitiesOf(round, situation).showText(round, spot, label, { scale });
        texts.set(keyOf(spot), shown);
        if (seconds === undefined) continue;
        situation.hold(seconds, () => texts.get(keyOf(spot)) === shown && removeText(texts, spot));
      }
    },
  }),
  define.action('remove-text', {
    entity: 'round',
    description: 'Removes the text that a rule has shown in a block.',
    parameters: { at: places() },
    run(round, { at }, { mg }) {
      for (const spot of placesIn(round, at)) removeText(mg.use(shownTexts)(round), spot);
    },
  }),
];

/** A round's particles and sounds are only for its players, even in a standalone rule. */
const audienceOf = ({ round, everyone }: Situation): Round | readonly Player[] => round ?? everyone;

const withWorlds = (at: Places, { round, world }: Situation): Spot[] =>
  at().map((spot) => ({ ...spot, world: spot.world ?? round?.arena.world ?? world }));

export function decorationActions(): Definition[] {
  const anywhere = places(param.spot());
  const color = param.text().refine((typed, site) => {
    if (!/^#[0-9a-f]{6}$/i.test(typed)) site.expected("a colour, such as '#ff8800'", typed);
  });
  return [
    ...textActions(),
    define.action('particles', {
      entity: 'any',
      description: 'Shows particles to the players who are near.',
      parameters: {
        name: param.choice(PARTICLE_NAMES),
        at: anywhere,
        count: param.integer({ min: 1, max: 10_000 }).default(10),
        spread: param.number({ min: 0, max: 1000 }).default(0.5).describe('In blocks.'),
        speed: param.number({ min: 0, max: 1000 }).default(0),
        color: color.optional().describe('For dust.'),
      },
      run(_, { name, at, ...options }, situation) {
        if (!situation.engine.supports('particles', 'The action particles')) return;
        for (const spot of withWorlds(at, situation)) {
          situation.mg.use(entities).particles(audienceOf(situation), name, spot, options);
        }
      },
    }),
    define.action('sound-at', {
      entity: 'any',
      description: 'Plays a sound at a place, for the players who are near.',
      parameters: { ...soundParameters(), at: anywhere },
      run(_, { at, ...sound }, situation) {
        if (!situation.engine.supports('sound-at', 'The action sound-at')) return;
        for (const spot of withWorlds(at, situation)) {
          situation.mg.use(entities).playSound(audienceOf(situation), sound, spot);
        }
      },
    }),
  ];
}
