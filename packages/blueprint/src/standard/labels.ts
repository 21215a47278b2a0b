import { param, type Message, type Param } from '@arenakit/actions';
import { placeholdersIn } from '@arenakit/actions/internal';

/** A parameter for markup or the key of a message, in a section where no rule fills placeholders. */
export const label = (): Param<Message, string> =>
  param.message().refine((markup, site) => {
    const ofKey = site.file.names.get('message')?.get(markup.toLowerCase()) as string[] | undefined;
    const [name] = ofKey ?? placeholdersIn(markup);
    if (name !== undefined) site.error(`{{${name}}} works only in a rule, and not here.`);
  });
