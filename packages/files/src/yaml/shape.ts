import { normalizeName } from '@arenakit/actions/internal';
import { valueAt } from '@arenakit/base';
import type { Json } from '@arenakit/core';
import * as z from 'zod/mini';
import type { Node } from './node.js';

/** The parts of a JSON Schema that say how to read a value. */
export interface Shape {
  readonly type?: string | readonly string[];
  readonly const?: Json;
  readonly enum?: readonly Json[];
  readonly anyOf?: readonly Shape[];
  readonly oneOf?: readonly Shape[];
  readonly $ref?: string;
  readonly items?: Shape | boolean;
  readonly prefixItems?: readonly Shape[];
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly additionalProperties?: Shape | boolean;
  readonly default?: Json;
  readonly description?: string;
}

/**
 * Describes the input of a schema. Any value is allowed where JSON Schema cannot express a rule.
 */
export function shapeOf(schema: z.ZodMiniType): Shape {
  return z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as Shape;
}

/** Returns each form that a value may have. References are resolved and unions are flattened. */
export function formsOf(shape: Shape, root: Shape, seen = new Set<Shape>()): Shape[] {
  if (seen.has(shape)) return [];
  seen.add(shape);
  const target = shape.$ref && (valueAt(root, shape.$ref.split('/').slice(1)) as Shape | undefined);
  const types = typeof shape.type === 'object' && shape.type.map((type) => ({ ...shape, type }));
  const inner = target ? [target] : (shape.anyOf ?? shape.oneOf ?? types);
  return inner ? inner.flatMap((form) => formsOf(form, root, seen)) : [shape];
}

export const choicesOf = (form: Shape): readonly Json[] | undefined =>
  form.const === undefined ? form.enum : [form.const];

/**
 * Chooses the form that fits a section best. A key with a fixed value, such as `type`, decides.
 * Without one, the form with the most matching keys is chosen.
 */
export function bestForm(node: Node & { kind: 'map' }, forms: readonly Shape[]): Shape | undefined {
  if (forms.length < 2) return forms[0];
  const given = new Map(node.entries.map(({ key, value }) => [normalizeName(key), value]));
  const score = ({ properties = {} }: Shape): number =>
    Object.entries(properties).reduce((sum, [key, { const: fixed }]) => {
      const value = given.get(normalizeName(key));
      const named =
        value?.kind === 'scalar' &&
        typeof fixed === 'string' &&
        normalizeName(value.text) === normalizeName(fixed);
      return sum + (named ? 1000 : value ? 1 : 0);
    }, 0);
  return forms.reduce((best, form) => (score(form) > score(best) ? form : best));
}

const WORDS: Readonly<Record<string, string>> = {
  string: 'text',
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a section of keys',
  null: 'nothing',
};

/** Describes the forms for the message "expected ...". */
export function inWords(forms: readonly Shape[]): string {
  const words = forms.map((form) => {
    const choices = choicesOf(form)?.map((one) =>
      typeof one === 'string' ? one : JSON.stringify(one),
    );
    if (choices) return choices.length > 1 ? `one of ${choices.join(', ')}` : choices.join('');
    return WORDS[String(form.type)] ?? 'a value';
  });
  return [...new Set(words)].join(' or ');
}
