import { withoutNamespace } from '@arenakit/core/internal';

export type StateValue = boolean | number | string;

interface Rule {
  readonly bedrock: string;
  readonly java: string;
  /** Java's values by Bedrock's. Without them the two are spelled alike. */
  readonly values?: Readonly<Record<string, string>>;
  /** The Bedrock blocks that it is for, if not all that have the state. */
  readonly only?: RegExp;
}

const numbered = (values: string): Record<string, string> =>
  Object.fromEntries(values.split(' ').entries());
const flag = (off: string, on: string): Record<string, string> => ({ false: off, true: on });
const facing = (bedrock: string, values?: Rule['values'], only?: RegExp): Rule => ({
  bedrock,
  java: 'facing',
  values,
  only,
});

const TURNED = { east: 'north', west: 'south', north: 'west', south: 'east' };
const OPPOSITE = { south: 'north', north: 'south', east: 'west', west: 'east' };
const STAIRWISE = numbered('east west south north');

/** For each of a block's states, the first that fits. */
const RULES: readonly Rule[] = [
  facing('cardinal_direction', TURNED, /_door$/),
  facing('cardinal_direction'),
  facing('weirdo_direction', STAIRWISE),
  facing('direction', STAIRWISE, /trapdoor$/),
  facing('direction', numbered('south west north east')),
  facing('facing_direction', numbered('down up south north east west'), /piston|end_rod/),
  facing('facing_direction', numbered('down up north south west east')),
  facing('facing_direction'),
  facing('torch_facing_direction', OPPOSITE),
  facing('block_face'),
  { bedrock: 'pillar_axis', java: 'axis' },
  { bedrock: 'vertical_half', java: 'type' },
  { bedrock: 'upside_down_bit', java: 'half', values: flag('bottom', 'top') },
  { bedrock: 'upper_block_bit', java: 'half', values: flag('lower', 'upper') },
  { bedrock: 'door_hinge_bit', java: 'hinge', values: flag('left', 'right') },
  { bedrock: 'head_piece_bit', java: 'part', values: flag('foot', 'head') },
  { bedrock: 'open_bit', java: 'open', only: /door|gate|barrel/ },
  { bedrock: 'persistent_bit', java: 'persistent' },
  { bedrock: 'ground_sign_direction', java: 'rotation' },
  { bedrock: 'liquid_depth', java: 'level' },
  { bedrock: 'growth', java: 'age', only: /wheat|carrots|potatoes|_stem|berry/ },
  { bedrock: 'height', java: 'layers', values: numbered('1 2 3 4 5 6 7 8') },
  { bedrock: 'candles', java: 'candles', values: numbered('1 2 3 4') },
];

/** `sample` is any value of the state: one name holds numbers, or with a namespace words. */
function ruleFor(block: string, state: string, sample: StateValue): Rule | undefined {
  const name = withoutNamespace(state);
  return RULES.find(
    ({ bedrock, only, values }) =>
      bedrock === name &&
      (only?.test(block) ?? true) &&
      !(values && 0 in values && typeof sample !== 'number'),
  );
}

const ownName = (state: string): string => withoutNamespace(state).replace(':', '_');

/** A state as a Java property. One that Java has no word for keeps Bedrock's, so nothing is lost. */
export function toProperty(block: string, state: string, value: StateValue): string {
  const rule = ruleFor(block, state, value);
  const java = rule && (rule.values ? rule.values[String(value)] : String(value));
  return rule && java ? `${rule.java}=${java}` : `${ownName(state)}=${value}`;
}

/** What these properties, Java's or Bedrock's, say about a state, in the type of `sample`. */
export function fromProperties(
  block: string,
  state: string,
  sample: StateValue,
  properties: Readonly<Record<string, string | undefined>>,
): StateValue | undefined {
  const rule = ruleFor(block, state, sample);
  const java = rule && properties[rule.java];
  const translated = rule?.values
    ? Object.entries(rule.values).find(([, value]) => value === java)?.[0]
    : java;
  const text = translated ?? properties[ownName(state)];
  if (text === undefined || typeof sample === 'string') return text;
  return typeof sample === 'number' ? Number(text) : text === 'true';
}
