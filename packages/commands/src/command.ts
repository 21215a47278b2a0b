import { check, isPlainObject, show } from '@arenakit/base';
import { InvalidArgumentError, type Player } from '@arenakit/core';
import { concat, isText, literal, type Text } from '@arenakit/text';
import * as z from 'zod/mini';
import type { Arguments, ValuesOf } from './arguments/argument.js';
import { Signature } from './arguments/signature.js';
import type { Call } from './call.js';

/** The argument that `run` receives, after the permission and the arguments have been checked. */
export interface CommandCall<
  A extends Arguments = Arguments,
  PlayerOnly extends boolean = boolean,
> extends Call {
  readonly player: PlayerOnly extends true ? Player : Player | undefined;
  readonly args: ValuesOf<A>;
}

/** Describes a command. Help and completion show it only to senders who may use it. */
export interface CommandDefinition<
  A extends Arguments = Arguments,
  PlayerOnly extends boolean = boolean,
> {
  /** The text in the help: a message key, or a `Text` that is the same in every language. */
  readonly description?: string | Text;
  /** The permission node without the plugin's id. In Spleef, `kit` means `spleef.kit`. */
  readonly permission?: string;
  /** If true, the console cannot use the command, and `call.player` is always defined. */
  readonly playerOnly?: PlayerOnly;
  readonly args?: A;
  /**
   * May be asynchronous. If it throws, the error is logged and the sender is told that it failed.
   */
  run(call: CommandCall<A, PlayerOnly>): unknown;
}

const schema = z.strictObject({
  description: z.optional(z.union([z.string(), z.custom(isText)])),
  permission: z.optional(z.string().check(z.minLength(1))),
  playerOnly: z.optional(z.boolean()),
  args: z.optional(z.custom(isPlainObject, 'expected an object')),
  run: z.custom((value) => typeof value === 'function', 'expected a function'),
});

/** Splits a command's name into lower-case words: `Arena  create` becomes `['arena', 'create']`. */
export function readWords(name: string): string[] {
  if (typeof name === 'string' && /^[^/:"\p{Cc}]+$/u.test(name) && name.trim() !== '') {
    return name.trim().toLowerCase().split(/\s+/);
  }
  throw new InvalidArgumentError(
    `${show(name)} cannot name a command. Use words without slashes, colons or quotes.`,
  );
}

/** A checked command definition, with its path under a top-level command. */
export class Command {
  /** The words between the top-level command and the arguments. */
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

  /**
   * Returns the usage line. A click on the line puts the start of the command into the chat box.
   */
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
