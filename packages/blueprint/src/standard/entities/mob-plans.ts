import { param, type DataOf, type EntityData, type Message } from '@arenakit/actions';
import type { Site, Situation, ValuesOf } from '@arenakit/actions';
import { fileParam, matchName, Param, scalarText } from '@arenakit/actions/internal';
import { didYouMean, show } from '@arenakit/base';
import type { Item, MobType, Skin } from '@arenakit/core';
import { MOB_TYPES, STRONGEST_EXPLOSION, withoutNamespace } from '@arenakit/core/internal';
import { items } from '../items.js';
import { label } from '../labels.js';

/** The sort of the names under `mobs`. It is not `mob`, because such a name is not one mob. */
const OWN_MOB = 'kind of mob';
const LARGEST = 1_000_000;

type Optional<T, D = T> = Param<T | undefined, D | undefined>;
type Slot = 'hand' | 'off-hand' | 'helmet' | 'chestplate' | 'leggings' | 'boots';

/** The keys that `spawn-mob` and an entry under `mobs` share. */
export type MobFields = Record<'health' | 'damage' | 'speed' | 'range', Optional<number>> &
  Record<'still' | 'lying', Optional<boolean>> &
  Record<Slot, Optional<Item, EntityData>> & {
    name: Optional<Message, string>;
    team: Optional<string>;
    drops: Optional<readonly Item[], readonly EntityData[]>;
  };

type PlanFields = MobFields & { type: Param<MobType>; skin: Optional<Skin> };

function mobName(own: (site: Site) => string[]): Param<string> {
  const expects = 'a mob, such as zombie';
  return new Param({
    expects,
    schema: { anyOf: [{ enum: MOB_TYPES }, { type: 'string' }] },
    read(data, site) {
      const typed = scalarText(data)?.trim();
      if (!typed) return site.expected(expects, data);
      const known = [...own(site), ...MOB_TYPES];
      const name = withoutNamespace(typed);
      return (
        matchName(name, known) ??
        site.error(`There is no mob ${show(typed)}.${didYouMean(name, known)}`)
      );
    },
  });
}

/** A parameter for one of Minecraft's types of mob. */
export const mobTypeName = (): Param<MobType> =>
  new Param({ ...mobName(() => []).spec, schema: { enum: MOB_TYPES } }) as Param<MobType>;

/** A parameter for a name under `mobs`, or for one of Minecraft's types. */
export const mobKind = (): Param<string> =>
  mobName(({ file }) => [...(file.names.get(OWN_MOB)?.keys() ?? [])]);

/** Many definitions have this parameter, so its JSON Schema leaves out the long list of types. */
export const mobChoices = (): Param<readonly string[]> =>
  param
    .list(new Param({ ...mobKind().spec, schema: { type: 'string' } }))
    .describe('Names under "mobs", or types such as zombie.');

export function mobFields(): MobFields {
  const item = param.entity('item').optional();
  return {
    name: param.message().optional().describe('The text above it.'),
    health: param.number({ min: 1, max: LARGEST }).optional(),
    damage: param.number({ min: 0, max: LARGEST }).optional().describe("Or a creeper's power."),
    speed: param.number({ min: 0, max: 3 }).optional().describe('Multiplies its usual speed.'),
    range: param.number({ min: 0, max: 128 }).optional().describe('How far it looks for enemies.'),
    still: param.boolean().optional().describe('An NPC. Without "health", nothing hurts it.'),
    lying: param.boolean().optional().describe('For the type player.'),
    team: fileParam.name('team').optional().describe('It does not attack this team.'),
    hand: item,
    'off-hand': item,
    helmet: item,
    chestplate: item,
    leggings: item,
    boots: item,
    drops: items().optional(),
  };
}

function checkPlan({ type, damage = 0, lying, skin }: DataOf<PlanFields>, site: Site): void {
  if (type === 'creeper' && damage > STRONGEST_EXPLOSION) {
    site.at('damage').error(`This is the power of its explosion, up to ${STRONGEST_EXPLOSION}.`);
  }
  if (type !== 'player' && (lying || skin)) {
    site.at(lying ? 'lying' : 'skin').error('This is only for the type player.');
  }
}

const mobPlan = (): Param<ValuesOf<PlanFields>, DataOf<PlanFields>> =>
  param
    .section<PlanFields>({
      type: mobTypeName(),
      ...mobFields(),
      name: label().optional().describe('The text above it.'),
      skin: param.section({ texture: param.text(), signature: param.text() }).optional(),
    })
    .refine(checkPlan);

export const mobs = (): Param<unknown> =>
  fileParam
    .table(mobPlan(), { names: OWN_MOB, key: fileParam.title() })
    .default({})
    .describe('Your own mobs and NPCs by name, for rules.');

/** Returns a function that finds the entry under `mobs` with a name, if there is one. */
export function planFinder(): (
  kind: string,
  situation: Situation,
) => ValuesOf<PlanFields> | undefined {
  const plan = mobPlan();
  return (kind, situation) => {
    const data = situation.names.get(OWN_MOB)?.get(kind) as DataOf<PlanFields> | undefined;
    return data && plan.resolve(data, situation);
  };
}
