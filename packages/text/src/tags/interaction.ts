import { clickActions, type Hover } from '../model/style.js';
import { type Effect, styling, type TagArguments } from './effect.js';
import { readId, readInteger } from './values.js';

export function click(args: TagArguments): Effect | undefined {
  const name = args.string(0).toLowerCase();
  const action = clickActions.find((known) => known === name);
  if (!action || args.count < 2) return undefined;
  return styling({ click: Object.freeze({ action, value: args.string(1) }) });
}

export function hover(args: TagArguments): Effect | undefined {
  const tooltip = args.count < 2 ? undefined : readTooltip(args);
  return tooltip && styling({ hover: Object.freeze(tooltip) });
}

export function insertion(args: TagArguments): Effect | undefined {
  return args.count < 1 ? undefined : styling({ insertion: args.string(0) });
}

function readTooltip(args: TagArguments): Hover | undefined {
  const action = args.string(0);
  if (action === 'show_text') return { action, text: args.text(1) };
  if (action === 'show_item') {
    const id = readId(args.string(1));
    const count = args.count > 2 ? readInteger(args.string(2)) : 1;
    return id && count !== undefined ? { action, id, count } : undefined;
  }
  if (action === 'show_entity') {
    const type = readId(args.string(1));
    const id = args.string(2).toLowerCase();
    if (!type || !/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(id)) return undefined;
    return { action, type, id, ...(args.count > 3 && { name: args.text(3) }) };
  }
  return undefined;
}
