// minecraft-data says nothing about how buttons, levers and plates behave.

/** The facts about one type of button, lever or pressure plate. */
export interface SwitchFacts {
  readonly kind: 'button' | 'lever' | 'plate';
  /** How long a button stays down, or how often a plate checks who is on it. A lever has 0. */
  readonly ticks: number;
  /** The property that shows the switch's state, with its two values. */
  readonly property: { readonly name: string; readonly on: string; readonly off: string };
  readonly sounds: { readonly on: string; readonly off: string };
}

const POWERED = { name: 'powered', on: 'true', off: 'false' };
const POWER = { name: 'power', on: '1', off: '0' };
const LEVER_CLICK = 'minecraft:block.lever.click';

/** The first pattern that matches the material gives the group of sounds. */
const SOUND_GROUPS: readonly (readonly [RegExp, string])[] = [
  [/stone$/, 'stone'],
  [/weighted$/, 'metal'],
  [/^(crimson|warped)$/, 'nether_wood'],
  [/^bamboo$/, 'bamboo_wood'],
  [/^cherry$/, 'cherry_wood'],
];

/** Takes a block's type. Returns undefined if the block is not a button, a lever or a plate. */
export function switchFacts(type: string): SwitchFacts | undefined {
  if (type === 'minecraft:lever') {
    const sounds = { on: LEVER_CLICK, off: LEVER_CLICK };
    return { kind: 'lever', ticks: 0, property: POWERED, sounds };
  }
  const [, material, shape] = /^minecraft:(.+)_(button|pressure_plate)$/.exec(type) ?? [];
  if (material === undefined) return undefined;
  const group = SOUND_GROUPS.find(([pattern]) => pattern.test(material))?.[1] ?? 'wooden';
  const click = `minecraft:block.${group}_${shape}.click`;
  const sounds = { on: `${click}_on`, off: `${click}_off` };
  if (shape === 'button') {
    return { kind: 'button', ticks: group === 'stone' ? 20 : 30, property: POWERED, sounds };
  }
  return group === 'metal'
    ? { kind: 'plate', ticks: 10, property: POWER, sounds }
    : { kind: 'plate', ticks: 20, property: POWERED, sounds };
}
