import { withoutNamespace } from '@arenakit/core/internal';

export type StateValue = boolean | number | string;

interface StateRule {
  readonly bedrock: string;
  readonly java: string;
  /** Maps Bedrock's values to Java's. If it is missing, both editions use the same values. */
  readonly values?: Readonly<Record<string, string>>;
  /** Limits the rule to these Bedrock blocks. The default is every block that has the state. */
  readonly only?: RegExp;
}

const numbered = (values: string): Record<string, string> =>
  Object.fromEntries(values.split(' ').entries());
const flag = (off: string, on: string): Record<string, string> => ({ false: off, true: on });
const facing = (bedrock: string, values?: StateRule['values'], only?: RegExp): StateRule => ({
  bedrock,
  java: 'facing',
  values,
  only,
});

const DOOR_DIRECTIONS = { east: 'north', west: 'south', north: 'west', south: 'east' };
const OPPOSITE = { south: 'north', north: 'south', east: 'west', west: 'east' };
const STAIR_DIRECTIONS = numbered('east west south north');

/** Each state of a block uses the first rule that fits. */
const RULES: readonly StateRule[] = [
  facing('cardinal_direction', DOOR_DIRECTIONS, /_door$/),
  facing('cardinal_direction'),
  facing('weirdo_direction', STAIR_DIRECTIONS),
  facing('direction', STAIR_DIRECTIONS, /trapdoor$/),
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

/**
 * `sample` is any value of the state. It is needed because one state name can hold numbers, while
 * the same name with a namespace holds words.
 */
function ruleFor(block: string, state: string, sample: StateValue): StateRule | undefined {
  const name = withoutNamespace(state);
  return RULES.find(
    ({ bedrock, only, values }) =>
      bedrock === name &&
      (only?.test(block) ?? true) &&
      !(values && 0 in values && typeof sample !== 'number'),
  );
}

const ownName = (state: string): string => withoutNamespace(state).replace(':', '_');

/** Converts a state to a Java property. If Java has no such property, Bedrock's name is kept. */
export function toProperty(block: string, state: string, value: StateValue): string {
  const rule = ruleFor(block, state, value);
  const java = rule && (rule.values ? rule.values[String(value)] : String(value));
  return rule && java ? `${rule.java}=${java}` : `${ownName(state)}=${value}`;
}

/** Returns the value of a state from Java's or Bedrock's properties, with the type of `sample`. */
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
