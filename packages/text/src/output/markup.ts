import { escapeText, quote } from '../markup/quoting.js';
import { decorations, type Hover, type Style } from '../model/style.js';
import type { Run, Text } from '../model/text.js';

/** Returns markup that `parse` reads back as the same text. Every tag that it opens is closed. */
export function toMarkup(text: Text): string {
  let markup = '';
  let open: string[] = [];
  for (const run of text.runs) {
    const wanted = tagsOf(run.style);
    let shared = 0;
    while (shared < open.length && open[shared] === wanted[shared]) shared++;
    markup += closing(open.slice(shared));
    for (const tag of wanted.slice(shared)) markup += `<${tag}>`;
    markup += contentOf(run);
    open = wanted;
  }
  return markup + closing(open);
}

/**
 * Returns the outermost tag first. Tags that often span several runs go outside, to be written
 * once.
 */
function tagsOf(style: Style): string[] {
  const tags: string[] = [];
  if (style.hover) tags.push(tagOf(`hover:${style.hover.action}`, hoverArguments(style.hover)));
  if (style.click) tags.push(tagOf(`click:${style.click.action}`, [style.click.value]));
  if (style.insertion !== undefined) tags.push(tagOf('insert', [style.insertion]));
  if (style.font !== undefined) tags.push(tagOf('font', [style.font]));
  if (style.shadow) tags.push(`shadow:${style.shadow}`);
  if (style.color) tags.push(style.color);
  for (const name of decorations) {
    if (style[name] !== undefined) tags.push(style[name] ? name : `!${name}`);
  }
  return tags;
}

function hoverArguments(hover: Hover): string[] {
  if (hover.action === 'show_text') return [toMarkup(hover.text)];
  if (hover.action === 'show_item') return [hover.id, String(hover.count)];
  return [hover.type, hover.id, ...(hover.name ? [toMarkup(hover.name)] : [])];
}

function contentOf(run: Run): string {
  if ('text' in run) return escapeText(run.text);
  if ('keybind' in run) return `<${tagOf('key', [run.keybind])}/>`;
  const values = (run.with ?? []).map(toMarkup);
  if (run.fallback === undefined) return `<${tagOf('lang', [run.translate, ...values])}/>`;
  return `<${tagOf('lang_or', [run.translate, run.fallback, ...values])}/>`;
}

function tagOf(name: string, args: readonly string[]): string {
  return [name, ...args.map(quote)].join(':');
}

function closing(tags: readonly string[]): string {
  return tags.reduceRight((markup, tag) => `${markup}</${tag.split(':', 1).join()}>`, '');
}
