import { Allowance } from '../limits.js';
import type { Handlers } from '../wire/connection.js';
import { Violation, type Reader } from '../wire/reader.js';
import type { Link } from './link.js';
import { Sources } from './sources.js';

const [ROOT, LITERAL, ARGUMENT] = [0, 1, 2];
const MOST_COMPLETIONS = 100;

function node(type: number, children: number[], extraNodeData?: object): object {
  const flags = {
    unused: 0,
    has_custom_suggestions: Number(type === ARGUMENT),
    has_redirect_node: 0,
    has_command: Number(type !== ROOT),
    command_node_type: type,
  };
  return { flags, children, extraNodeData };
}

/** Each command is a word and then any text, which the client asks the server to complete. */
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

/** What a player types: chat, commands and requests for completion. Signatures are ignored. */
export class Chat {
  readonly #link: Link;
  readonly #lines: Allowance;
  readonly #completions: Allowance;
  /** What the client's list of commands was made from. */
  readonly #sources = new Sources();

  constructor(link: Link) {
    this.#link = link;
    this.#lines = new Allowance(link.limits.lines);
    this.#completions = new Allowance(link.limits.completions);
  }

  readonly handlers: Handlers = {
    chat_message: (packet) => {
      const message = this.#readLine(packet, this.#link.limits.chatLength, 'a message');
      if (message.trim() !== '') this.#link.client.chat(message);
    },
    chat_command: (packet) => this.#command(packet),
    chat_command_signed: (packet) => this.#command(packet),
    tab_complete: (packet) => this.#complete(packet),
  };

  update(): void {
    const { player, connection } = this.#link;
    const commands = player.host.listener?.commands;
    if (!this.#sources.changed(commands, commands?.revision, player.permissions)) return;
    connection.write('declare_commands', commandTree(commands?.names(player) ?? []));
  }

  #readLine(packet: Reader, most: number, what: string): string {
    if (!this.#lines.take()) throw new Violation('Sent too many messages');
    return packet.line(most, what);
  }

  #command(packet: Reader): void {
    const { client, limits } = this.#link;
    // The packet has no slash, and `command` takes one off.
    client.command(`/${this.#readLine(packet, limits.commandLength, 'a command')}`);
  }

  #complete(packet: Reader): void {
    const { player, connection, limits } = this.#link;
    const transactionId = packet.varint();
    const text = packet.line(limits.commandLength, 'a command');
    if (!this.#completions.take()) return;
    const slash = Number(text.startsWith('/'));
    const words = player.host.listener?.commands.complete(player, text.slice(slash)) ?? [];
    const start = Math.max(slash, text.lastIndexOf(' ') + 1);
    const matches = words
      .filter((word) => word.length <= limits.commandLength)
      .slice(0, MOST_COMPLETIONS)
      .map((match) => ({ match }));
    connection.write('tab_complete', {
      transactionId,
      start,
      length: text.length - start,
      matches,
    });
  }
}
