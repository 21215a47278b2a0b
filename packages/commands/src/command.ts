import { check, isPlainObject, show } from '@arenakit/base';
import { InvalidArgumentError, type Player } from '@arenakit/core';
import { concat, isText, literal, type Text } from '@arenakit/text';
import * as z from 'zod/mini';
import type { Arguments, ValuesOf } from './arguments/argument.js';
import { Signature } from './arguments/signature.js';
import type { Call } from './call.js';

/** What `run` is handed, once the permission and the arguments have passed. */
export interface CommandCall<
  A extends Arguments = Arguments,
  PlayerOnly extends boolean = boolean,
> extends Call {
  readonly player: PlayerOnly extends true ? Player : Player | undefined;
  readonly args: ValuesOf<A>;
}

/** Help and completion show it only to those who may use it. */
export interface CommandDefinition<
  A extends Arguments = Arguments,
  PlayerOnly extends boolean = boolean,
> {
  /** For the help: a message key, or a `Text` that is the same in every language. */
  readonly description?: string | Text;
  /** The node without the plugin's id: `kit` in Spleef asks for `spleef.kit`. */
  readonly permission?: string;
  /** Refuses the console, so that `call.player` is always there. */
  readonly playerOnly?: PlayerOnly;
  readonly args?: A;
  /** May be asynchronous. What it throws is logged, and the sender is told that it failed. */
  run(call: CommandCall<A, PlayerOnly>): unknown;
}

const schema = z.strictObject({
  description: z.optional(z.union([z.string(), z.custom(isText)])),
  permission: z.optional(z.string().check(z.minLength(1))),
  playerOnly: z.optional(z.boolean()),
  args: z.optional(z.custom(isPlainObject, 'expected an object')),
  run: z.custom((value) => typeof value === 'function', 'expected a function'),
});

/** `Arena  create` gives `['arena', 'create']`. */
export function readWords(name: string): string[] {
  if (typeof name === 'string' && /^[^/:"\p{Cc}]+$/u.test(name) && name.trim() !== '') {
    return name.trim().toLowerCase().split(/\s+/);
  }
  throw new InvalidArgumentError(
    `${show(name)} cannot name a command. Use words without slashes, colons or quotes.`,
  );
}

/** A definition that has been checked, at its place under a top-level word. */
export class Command {
  /** The words between the top-level one and the arguments. */
  readonly path: readonly string[];
  readonly #definition: CommandDefinition;
  readonly #signature: Signature;

  constructor(name: string, path: readonly string[], definition: CommandDefinition) {
    const fail = (fault: string): Error =>
      new InvalidArgumentError(`The command ${show(name)} is not valid: ${fault}.`);
    check(schema, definition, fail);
    this.path = path;
    this.#definition = definition;
    this.#signature = new Signature(definition.args ?? {}, show(name));
  }

  isUnder(words: readonly string[]): boolean {
    return words.every((word, index) => this.path[index] === word);
  }

  isAllowedFor(call: Call): boolean {
    return !this.#missingPermission(call) && !(this.#definition.playerOnly && !call.player);
  }

  /** A click on it begins the command. */
  usage(root: string): Text {
    const start = [`/${root}`, ...this.path].join(' ');
    const click = { action: 'suggest_command', value: `${start} ` } as const;
    return literal([start, ...this.#signature.usage].join(' '), { color: 'gold', click });
  }

  help(root: string, { mg, sender }: Call): Text {
    const { description } = this.#definition;
    if (description === undefined) return this.usage(root);
    const text = isText(description)
      ? description
      : mg.locale.format(description, undefined, sender.locale);
    return concat(this.usage(root), literal(' - ', { color: 'gray' }), text);
  }

  complete(line: string, call: Call): string[] {
    return this.isAllowedFor(call) ? this.#signature.complete(line, call) : [];
  }

  run(line: string, call: Call): unknown {
    const permission = this.#missingPermission(call);
    if (permission) call.refuse('arenakit.command.forbidden', { permission });
    if (!this.isAllowedFor(call)) call.refuse('arenakit.command.player-only');
    return this.#definition.run({ ...call, args: this.#signature.parse(line, call) });
  }

  #missingPermission({ mg, sender }: Call): string | undefined {
    const { permission } = this.#definition;
    const node = permission && `${mg.id}.${permission}`;
    return node && !sender.hasPermission(node) ? node : undefined;
  }
}
