import { messageOf, show } from '@arenakit/base';
import { InvalidArgumentError, type EntityLabel, type Host, type Player } from '@arenakit/core';
import { isText, parse, type Text } from '@arenakit/text';

interface Viewer extends Player {
  readonly host: Pick<Host, 'name' | 'log'>;
}

/** Returns the text that one viewer sees, or undefined if they see none. It never throws. */
export type LabelReader = (viewer: Viewer) => Text | undefined;

function readText(given: unknown): Text {
  if (typeof given === 'string') return parse(given);
  if (isText(given)) return given;
  throw new InvalidArgumentError(`Expected markup, a Text or a message, but got ${show(given)}.`);
}

/** Throws for a value that is not a label. Only the first error of a label's function is logged. */
export function readLabel(label: EntityLabel): LabelReader {
  if (typeof label !== 'function') {
    const text = readText(label);
    return () => text;
  }
  let hasFailed = false;
  return (viewer) => {
    try {
      const result = label(viewer.locale, viewer);
      if (result === undefined) return undefined;
      return readText(typeof result === 'function' ? result(viewer.locale) : result);
    } catch (error) {
      const { host } = viewer;
      const message = `The label of an entity failed, so it is not shown: ${messageOf(error)}`;
      if (!hasFailed) host.log({ level: 'error', source: host.name, message, error });
      hasFailed = true;
      return undefined;
    }
  };
}
