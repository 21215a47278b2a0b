import type { JsonObject } from '@arenakit/core';
import type { Definition, Library } from './offers/definition.js';
import { builtInParameters, entitySchema } from './params/entity.js';
import type { Param } from './params/param.js';
import { duration } from './params/scalars.js';
import { spotSchema } from './params/spot.js';
import { fieldsSchema } from './params/structure.js';

const ref = (name: string): JsonObject => ({ $ref: `#/definitions/${name}` });
const described = (description: string, schema: JsonObject): JsonObject => ({
  description,
  allOf: [schema],
});
const oneOrList = (one: JsonObject): JsonObject => ({
  anyOf: [one, { type: 'array', items: one }],
});

/** Matches a full name from another plugin. Such a name can be checked only on a server. */
const FULL_NAME = '^[^:.]+[:.][A-Za-z]';

const REFERENCES =
  'self player killer victim attacker round team teams teammates opponents alive spectators winners everyone';

function usesOf(entry: Definition, own: JsonObject): JsonObject {
  const parameters = entry.parameters ?? {};
  const [first, ...others] = Object.values(parameters);
  const full = fieldsSchema(parameters);
  const short = first && others.every(({ options }) => options.fallback) ? [first.spec.schema] : [];
  // The keys of the first parameter may be written beside the other parameters, as in { from, to,
  // block }.
  const inline = Object.fromEntries(first?.spec.keys?.map((key) => [key, {}]) ?? []);
  const required = (full.required as string[] | undefined)?.slice(first?.spec.keys ? 1 : 0);
  const bare = full.required ? [] : [{ type: 'null' }];
  const properties = { ...inline, ...(full.properties as JsonObject), ...own };
  return {
    description: entry.description,
    anyOf: [{ ...full, properties, required }, ...short, ...bare],
  };
}

function namesOf(
  kind: Definition['kind'],
  libraries: readonly Library[],
  words: JsonObject,
): JsonObject {
  const named = libraries
    .flatMap(({ definitions }) => definitions)
    .filter((one) => one.kind === kind);
  const bare = named.filter(({ parameters = {} }) => !fieldsSchema(parameters).required);
  const uses = named.map(
    (entry) => [entry.name, usesOf(entry, words.for ? { for: ref('target') } : {})] as const,
  );
  return {
    anyOf: [
      { enum: bare.map(({ name }) => name) },
      { type: 'string', pattern: FULL_NAME },
      {
        type: 'object',
        properties: { ...Object.fromEntries(uses), ...words },
        patternProperties: { [FULL_NAME]: {} },
        additionalProperties: false,
      },
    ],
  };
}

/**
 * Returns the JSON Schema of a file format that contains rules. With the schema, an editor can
 * complete the names of these libraries.
 */
export function jsonSchemaOf(
  format: Param<unknown, unknown>,
  libraries: readonly Library[],
): JsonObject {
  const time = duration().schema;
  const target = described('Whom it is for: a reference, or one like {team: red}.', ref('target'));
  const block = {
    for: target,
    after: described('A delay, which holds up nothing else.', time),
    if: described('Filters that must all pass.', ref('filters')),
    do: described('Actions, in order.', ref('actions')),
    then: described('The same as "do".', ref('actions')),
    else: described('Actions for when "if" does not pass.', ref('actions')),
  };
  const triggers = {
    any: described('One of these fires.', ref('triggers')),
    all: described('All of these fire "within" a time.', ref('triggers')),
    unless: described('None of these has fired "within" a time.', ref('triggers')),
    within: described('For "all" and "unless".', time),
  };
  const filters = {
    for: target,
    all: described('All of these pass.', ref('filters')),
    any: described('One of these passes.', ref('filters')),
    not: described('None of these passes.', ref('filters')),
  };
  const wait = described('Holds up the actions after it.', time);
  const when = described('The trigger, or several of which any will do.', ref('triggers'));
  const definitions = {
    position: spotSchema(),
    item: entitySchema(builtInParameters('item')),
    target: { anyOf: [{ enum: REFERENCES.split(' ') }, { type: ['string', 'object'] }] },
    trigger: namesOf('trigger', libraries, triggers),
    filter: namesOf('filter', libraries, filters),
    action: namesOf('action', libraries, { ...block, wait }),
    triggers: oneOrList(ref('trigger')),
    filters: oneOrList(ref('filter')),
    actions: oneOrList(ref('action')),
    rule: {
      type: 'object',
      properties: { name: { description: 'For the log.', type: 'string' }, when, ...block },
      required: ['when'],
      additionalProperties: false,
    },
  };
  return { $schema: 'http://json-schema.org/draft-07/schema#', ...format.schema, definitions };
}
