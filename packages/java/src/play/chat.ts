import { TokenBucket } from '../limits.js';
import type { Handlers } from '../wire/connection.js';
import { ProtocolViolation, type PacketReader } from '../wire/packet-reader.js';
import type { SessionContext } from './session-context.js';
import { ChangeDetector } from './change-detector.js';

const ROOT = 0;
const LITERAL = 1;
const ARGUMENT = 2;
const MAX_COMPLETIONS = 100;

function node(type: number, children: number[], extraNodeData?: object): object {
  const flags = {
    unused: 0,
    allows_restricted: 0,
    has_custom_suggestions: Number(type === ARGUMENT),
    has_redirect_node: 0,
    has_command: Number(type !== ROOT),
    command_node_type: type,
  };
  return { flags, children, extraNodeData };
}

/**
 * Declares each command as a word followed by any text. The client asks the server to complete it.
 */
function commandTree(names: readonly string[]): object {
  const rest = node(ARGUMENT, [], {
    name: 'arguments',
    parser: 'brigadier:string',
    properties: 'GREEDY_PHRASE',
    suggestionType: 'minecraft:ask_server',
  });
  const literals = names.map((name) => node(LITERAL, [1], { name }));
  const root = node(
    ROOT,
    names.map((_, i) => i + 2),
  );
  return { nodes: [root, rest, ...literals], rootIndex: 0 };
}

/** Handles chat messages, commands and requests for completion. It ignores their signatures. */
export class ChatHandler {
  readonly #context: SessionContext;
  readonly #lines: TokenBucket;
  readonly #completions: TokenBucket;
  /** Detects when the client's list of commands is out of date. */
  readonly #changeDetector = new ChangeDetector();

  constructor(context: SessionContext) {
    this.#context = context;
    this.#lines = new TokenBucket(context.limits.lines);
    this.#completions = new TokenBucket(context.limits.completions);
  }

  readonly handlers: Handlers = {
    chat_message: (packet) => {
      const message = this.#readLine(packet, this.#context.limits.chatLength, 'a message');
      if (message.trim() !== '') this.#context.client.chat(message);
    },
    chat_command: (packet) => this.#command(packet),
    chat_command_signed: (packet) => this.#command(packet),
    tab_complete: (packet) => this.#complete(packet),
  };

  update(): void {
    const { player, connection } = this.#context;
    const commands = player.host.listener?.commands;
    if (!this.#changeDetector.changed(commands, commands?.revision, player.permissions)) return;
    connection.write('declare_commands', commandTree(commands?.names(player) ?? []));
  }

  #readLine(packet: PacketReader, max: number, description: string): string {
    if (!this.#lines.take()) throw new ProtocolViolation('Sent too many messages');
    return packet.line(max, description);
  }

  #command(packet: PacketReader): void {
    const { client, limits } = this.#context;
    // The packet has no leading slash, and `command` removes one, so a slash is added here.
    client.command(`/${this.#readLine(packet, limits.commandLength, 'a command')}`);
  }

  #complete(packet: PacketReader): void {
    const { player, connection, limits } = this.#context;
    const transactionId = packet.varint();
    const text = packet.line(limits.commandLength, 'a command');
    if (!this.#completions.take()) return;
    const slash = Number(text.startsWith('/'));
    const words = player.host.listener?.commands.complete(player, text.slice(slash)) ?? [];
    const start = Math.max(slash, text.lastIndexOf(' ') + 1);
    const matches = words
      .filter((word) => word.length <= limits.commandLength)
      .slice(0, MAX_COMPLETIONS)
      .map((match) => ({ match }));
    connection.write('tab_complete', {
      transactionId,
      start,
      length: text.length - start,
      matches,
    });
  }
}
