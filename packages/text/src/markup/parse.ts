import { isText, type Text } from '../model/text.js';
import { toPlain } from '../output/plain.js';
import type { TagArguments } from '../tags/effect.js';
import { effectOf } from '../tags/standard.js';
import { TextBuilder } from './builder.js';
import { ParseBudget } from './limits.js';
import { templateOf } from './template.js';
import type { TagToken, Token } from './tokens.js';
import { type Value, variableFor, type Variables } from './variables.js';

/**
 * Reads MiniMessage. `<name>` inserts a variable as text that is never parsed, and `<<name>>`
 * inserts it as markup, so never use that for a player's text. A malformed tag stays as text.
 *
 * @throws TextError if the markup exceeds a limit of size or nesting.
 *
 * @example
 * ```ts
 * import { parse, toPlain } from 'arenakit/text';
 *
 * const text = parse('<red><name></red> fell!', { name: '<b>Alex' });
 * toPlain(text); // '<b>Alex fell!'
 * ```
 */
export function parse(markup: string, variables: Variables = {}): Text {
  const template = templateOf(markup);
  const fill = (): Text =>
    new TemplateRenderer(variables, new ParseBudget(markup)).text(template.tokens, 0);
  if (template.names.some((name) => Object.hasOwn(variables, name))) return fill();
  return (template.constant ??= fill());
}

/**
 * Fills a template with the variables of one call. Values are added after the markup has been read,
 * so a value cannot change the markup.
 */
class TemplateRenderer {
  readonly #variables: Variables;
  readonly #budget: ParseBudget;

  constructor(variables: Variables, budget: ParseBudget) {
    this.#variables = variables;
    this.#budget = budget;
  }

  text(tokens: readonly Token[], depth: number): Text {
    const builder = new TextBuilder(this.#budget);
    this.#write(tokens, builder, depth);
    return builder.finish();
  }

  #write(tokens: readonly Token[], builder: TextBuilder, depth: number): void {
    for (const token of tokens) {
      if (token.type === 'text') builder.addText(token.text);
      else if (token.type === 'trusted') this.#writeTrusted(token.tag, builder, depth);
      else if (token.type === 'close') builder.close(token);
      else this.#writeTag(token, builder, depth);
    }
  }

  #writeTrusted(tag: TagToken, builder: TextBuilder, depth: number): void {
    const variable = variableFor(tag, this.#variables);
    if (typeof variable === 'string') {
      return this.#write(this.#read(variable, depth + 1), builder, depth + 1);
    }
    if (variable === undefined) builder.addText('<');
    this.#writeTag(tag, builder, depth);
    if (variable === undefined) builder.addText('>');
  }

  #writeTag(tag: TagToken, builder: TextBuilder, depth: number): void {
    const value = this.#valueOf(tag, depth);
    if (isText(value)) return value.runs.forEach((run) => builder.add(run));
    if (value !== undefined) return builder.addText(String(value));

    const spentBefore = this.#budget.spent;
    const effect =
      tag.effect === 'deferred' ? effectOf(tag.id, this.#argumentsOf(tag, depth)) : tag.effect;
    if (effect) builder.apply(tag, effect, tag.source.length + this.#budget.spent - spentBefore);
    else builder.addText(tag.text);
  }

  #valueOf(tag: TagToken, depth: number): Value | undefined {
    const variable = variableFor(tag, this.#variables);
    return typeof variable === 'function' ? variable(this.#argumentsOf(tag, depth)) : variable;
  }

  #argumentsOf({ args }: TagToken, depth: number): TagArguments {
    const inner = depth + 1;
    return {
      count: args.length,
      text: (index) => this.text(this.#read(args[index] ?? '', inner), inner),
      string: (index) => this.#string(args[index] ?? '', inner),
    };
  }

  /** Fills in the variables of an argument that is not markup, and leaves the rest as written. */
  #string(argument: string, depth: number): string {
    if (!argument.includes('<')) return argument;
    let result = '';
    for (const token of this.#read(argument, depth)) {
      const tag = token.type === 'trusted' ? token.tag : token;
      const value =
        tag.type === 'text' || tag.type === 'close' ? undefined : this.#valueOf(tag, depth);
      const piece = isText(value) ? toPlain(value) : String(value ?? token.source);
      this.#budget.spend(piece.length);
      result += piece;
    }
    return result;
  }

  #read(markup: string, depth: number): readonly Token[] {
    this.#budget.checkNesting(depth);
    this.#budget.spend(markup.length);
    return templateOf(markup).tokens;
  }
}
