import type { Json, JsonObject, Spot } from '@arenakit/core';
import { FARTHEST } from '@arenakit/core/internal';
import { readNumber } from '../reading/scalars.js';
import { isList, isSection, Param, scalarText, sharedSchema } from './param.js';
import { number, text } from './scalars.js';
import { section } from './structure.js';

const AXES = ['x', 'y', 'z', 'yaw', 'pitch'];
const EXPECTS = 'a position, such as 10 65 -4';

/**
 * Splits a position at commas or at spaces, but never at both. That way `0,5 65 0,5` is refused and
 * not misread.
 */
function partsOf(data: Json): readonly Json[] {
  if (isList(data)) return data;
  const typed = (scalarText(data) ?? '').trim();
  return typed.split(typed.includes(',') ? ',' : /\s+/);
}

function asSection(): Param<unknown, Spot> {
  const axis = number({ min: -FARTHEST, max: FARTHEST });
  const angle = number().optional();
  return section({ x: axis, y: axis, z: axis, yaw: angle, pitch: angle, world: text().optional() });
}

export function spotSchema(): JsonObject {
  const numbers = { type: 'array', items: { type: 'number' }, minItems: 3, maxItems: 5 };
  return { anyOf: [{ type: 'string', pattern: '^-?[0-9]' }, numbers, asSection().schema] };
}

/**
 * A parameter for a position. A rule writes `x y z`, and may add a yaw and a pitch. A position that
 * is written as a section may also name a world.
 */
export function spot(): Param<Spot> {
  const full = asSection();
  return new Param<Spot>({
    expects: EXPECTS,
    keys: full.spec.keys,
    schema: sharedSchema('position'),
    read(data, site) {
      if (isSection(data)) return full.read(data, site);
      const parts = partsOf(data).map((part) => readNumber(scalarText(part) ?? ''));
      if (parts.length < 3 || parts.length > AXES.length || parts.includes(undefined)) {
        return site.expected(EXPECTS, data, ' Write decimals with a point.');
      }
      return full.read(Object.fromEntries(AXES.map((key, index) => [key, parts[index]])), site);
    },
  });
}
