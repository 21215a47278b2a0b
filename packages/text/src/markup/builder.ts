import { inherit, type Style, unstyled } from '../model/style.js';
import { type Content, type Run, type Text, textOf } from '../model/text.js';
import type { Effect, Paint } from '../tags/effect.js';
import type { ParseBudget } from './limits.js';
import type { TagToken } from './tokens.js';

/** The text inside a gradient or a rainbow. Its colours are known only when the text has ended. */
interface Blend {
  readonly paint: Paint;
  readonly start: number;
  readonly skippedBefore: number;
  size: number;
  /** The number of keybinds and translatables that the blend has coloured. */
  painted: number;
}

interface TagScope {
  readonly tag?: TagToken;
  readonly style: Style;
  /** The blend that colours the text here. It is missing if an inner tag has set a plain colour. */
  readonly blend?: Blend;
  /** Roughly the size of the style. The output repeats the style for every run. */
  readonly weight: number;
}

const root: TagScope = { style: unstyled, weight: 0 };

/** Builds runs from tags and content, which it receives in order. */
export class TextBuilder {
  readonly #budget: ParseBudget;
  readonly #outerScopes: TagScope[] = [];
  readonly #pieces: { run: Run; blend?: Blend; index: number }[] = [];
  #scope = root;
  #openBlends = 0;
  /** The number of code points, keybinds and translatables inside any blend so far. */
  #position = 0;
  /** How many of those were not characters. As in Adventure, they do not always advance a blend. */
  #skipped = 0;

  constructor(budget: ParseBudget) {
    this.#budget = budget;
  }

  addText(text: string): void {
    this.add({ text, style: unstyled });
  }

  add(own: Run): void {
    const { style, weight } = this.#scope;
    const blend = own.style.color ? undefined : this.#scope.blend;
    const length = 'text' in own ? own.text.length : 1;
    this.#budget.spend(length + weight * (blend ? length : 1));

    const index = blend ? this.#indexIn(blend) : 0;
    this.#pieces.push({ run: restyled(own, inherit(style, own.style)), blend, index });
    if (this.#openBlends > 0) this.#advance(own, blend);
  }

  /** `size` is the number of characters that were read to make the effect. */
  apply(tag: TagToken, effect: Effect, size: number): void {
    if (effect.type === 'newline') return this.addText('\n');
    if (effect.type === 'reset') return this.#closeDownTo(0);
    if (effect.type === 'insert') this.add({ ...effect.content, style: unstyled });
    if (tag.type === 'self-closing') return;

    let { style, blend, weight } = this.#scope;
    if (effect.type === 'style') {
      const { color, click, hover, insertion, font } = effect.style;
      style = inherit(style, effect.style);
      if (color) blend = undefined;
      if (click || hover || insertion || font) weight = Math.max(weight, size);
    } else if (effect.type === 'paint') {
      const start = this.#position;
      blend = { paint: effect.paint, start, skippedBefore: this.#skipped, size: 0, painted: 0 };
      this.#openBlends++;
    }
    this.#budget.checkOpenTags(this.#outerScopes.push(this.#scope));
    this.#scope = { tag, style, blend, weight };
  }

  /**
   * Closes the nearest matching tag and all tags inside it. If no tag matches, it adds plain text.
   */
  close(closing: TagToken): void {
    if (closing.id === 'reset') return;
    for (let depth = this.#outerScopes.length; depth > 0; depth--) {
      const { tag } = this.#outerScopes[depth] ?? this.#scope;
      if (tag?.id === closing.id && closing.args.every((arg, at) => arg === tag.args[at])) {
        return this.#closeDownTo(depth - 1);
      }
    }
    this.addText(closing.text);
  }

  finish(): Text {
    this.#closeDownTo(0);
    const runs: Run[] = [];
    for (const { run, blend, index } of this.#pieces) {
      if (blend) paint(run, blend, index, runs);
      else runs.push(run);
    }
    return textOf(runs);
  }

  #indexIn(blend: Blend): number {
    return this.#position - blend.start - (this.#skipped - blend.skippedBefore) + blend.painted;
  }

  #advance(content: Content, blend: Blend | undefined): void {
    if ('text' in content) {
      this.#position += [...content.text].length;
      return;
    }
    this.#position++;
    this.#skipped++;
    if (blend) blend.painted++;
  }

  #closeDownTo(depth: number): void {
    while (this.#outerScopes.length > depth) {
      const { blend } = this.#scope;
      this.#scope = this.#outerScopes.pop() ?? root;
      if (blend && blend !== this.#scope.blend) {
        blend.size = this.#position - blend.start;
        this.#openBlends--;
      }
    }
  }
}

const restyled = (run: Run, style: Style): Run =>
  'text' in run ? { text: run.text, style } : { ...run, style };

function paint(run: Run, blend: Blend, first: number, into: Run[]): void {
  const styleAt = (index: number): Style =>
    Object.freeze({ ...run.style, color: blend.paint(index, blend.size) });
  let index = first;
  if ('text' in run) for (const text of run.text) into.push({ text, style: styleAt(index++) });
  else into.push({ ...run, style: styleAt(index) });
}
