// These parameters are only for whole files: blueprints, standalone rules and skill trees.
import { messageOf, readName } from '@arenakit/base';
import { Param, scalarText } from './param.js';
import { integer, text } from './scalars.js';

export { filters, rule, steps } from '../rules/rule.js';
export { messages } from './messages.js';
export { table } from './structure.js';

const FORMAT = 1;

/**
 * The version of the file format. With it, a later release can change what a key means and still
 * read the files that were written for this release.
 */
export function format(): Param<number> {
  const { spec } = integer({ min: 1 }).refine((given, site) => {
    if (given <= FORMAT) return;
    site.error(`This file is in format ${given}, and only ${FORMAT} is read. Update arenakit.`);
  });
  return new Param({ ...spec, schema: { const: FORMAT } })
    .default(FORMAT)
    .describe('Of the file itself. One without it is in format 1.');
}

/**
 * A name that the file declares. If the file has no section for this sort of thing, any name is
 * accepted.
 */
export function name(sort: string): Param<string> {
  const expects = `the name of a ${sort}`;
  return new Param({
    expects,
    schema: { type: ['string', 'number'] },
    read(data, site) {
      const typed = scalarText(data)?.trim();
      if (!typed) return site.expected(expects, data);
      return site.file.names.has(sort) ? site.declaredName(sort, typed) : typed;
    },
  });
}

/** Text that can be the name of a plugin or an arena. */
export function title(): Param<string> {
  return text().refine((typed, site) => {
    try {
      readName(typed, 'The name');
    } catch (error) {
      site.error(messageOf(error));
    }
  });
}
