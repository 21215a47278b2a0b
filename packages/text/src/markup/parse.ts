import { isNamedColor } from '../model/color.js';
import { decorations, inherit, type Style, unstyled } from '../model/style.js';
import { isText, type Run, type Text, textOf } from '../model/text.js';

export type Variables = Readonly<Record<string, string | number | boolean | Text | undefined>>;

export function parse(markup: string, variables: Variables = {}): Text {
  const runs: Run[] = [];
  const open: Style[] = [];
  for (const piece of markup.split(/(<\/?\w+>)/)) {
    const style = open.at(-1) ?? unstyled;
    const name = /^<\/?(\w+)>$/.exec(piece)?.[1] ?? '';
    const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
    const tag = isNamedColor(name)
      ? { color: name }
      : decorations.some((d) => d === name) && { [name]: true };
    if (isText(value))
      runs.push(...value.runs.map((r) => ({ ...r, style: inherit(style, r.style) })));
    else if (value !== undefined) runs.push({ text: String(value), style });
    else if (tag && piece[1] === '/') open.pop();
    else if (tag) open.push(inherit(style, tag));
    else if (piece) runs.push({ text: piece, style });
  }
  return textOf(runs);
}
