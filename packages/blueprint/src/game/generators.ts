import { param, type EntityData, type Param } from '@arenakit/actions';
import { fileParam } from '@arenakit/actions/internal';
import { Stage, type FeatureContext, type Minigame, type Round, type Spot } from '@arenakit/core';
import { generators as generatorsFeature, type ItemGenerator } from '@arenakit/match';
import { LARGEST_CAP } from '@arenakit/match/internal';
import { spotInArena } from '../standard/entities/places.js';
import { itemOf } from '../standard/items.js';
import { label } from '../standard/labels.js';
import type { MatchParts } from '../standard/match-parts.js';
import type { ByName } from './by-name.js';
import type { LabelOf } from './labels.js';

export interface GeneratorPlan {
  readonly item: EntityData;
  readonly at: readonly Spot[];
  readonly every: number;
  readonly cap: number | undefined;
  readonly countdown: string | undefined;
}

export function generators(): Param<ByName<GeneratorPlan>> {
  const generator = param.section({
    item: param.entity('item'),
    at: param.list(spotInArena()).describe('Each position has a generator of its own.'),
    every: param.duration(),
    cap: param
      .integer({ min: 1, max: LARGEST_CAP })
      .optional()
      .describe('The most items that lie at one position. The default is 64.'),
    countdown: label().optional().describe('A title above it, with the seconds until a drop.'),
  });
  return fileParam.table(generator, { names: 'generator', key: fileParam.title() });
}

/** Starts the generators in each play. Returns the function that finds them. */
export function setUpGenerators(
  mg: Minigame,
  engine: FeatureContext,
  plans: ByName<GeneratorPlan>,
  labelOf: LabelOf,
): MatchParts['generators'] {
  const byName = new Map<string, WeakMap<Round, ItemGenerator[]>>();
  for (const [name, { item, at, every, cap, countdown }] of Object.entries(plans)) {
    if (!engine.supports('entities', 'A generator')) break;
    const options = { item: itemOf(item), every, cap, countdown: labelOf(countdown) };
    const { start } = mg.use(generatorsFeature);
    const byRound = new WeakMap<Round, ItemGenerator[]>();
    byName.set(name, byRound);
    mg.during(Stage.PLAYING, (round, scope) => {
      const started = at.map((spot) => start(round, spot, { ...options, scope }));
      byRound.set(round, started);
    });
  }
  return (round, name) => byName.get(name)?.get(round) ?? [];
}
