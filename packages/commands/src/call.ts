import type { CommandSender, Host, Minigame, Player, Values } from '@arenakit/core';
import { Refusal } from './refusal.js';

/** Who is typing a command, and the ways to answer them in their own language. */
export interface Call {
  readonly mg: Minigame;
  readonly sender: CommandSender;
  /** Undefined for the console. */
  readonly player: Player | undefined;
  /** Everyone on the server. */
  readonly online: () => Iterable<Player>;
  /** Takes a message key. */
  readonly reply: (key: string, values?: Values) => void;
  /** Ends the command with this message. Nothing is logged. */
  readonly refuse: (key: string, values?: Values) => never;
}

export function callBy(sender: CommandSender, mg: Minigame, host: Host): Call {
  // Not by name, since a player may be called what the console is.
  const player =
    'id' in sender && typeof sender.id === 'string' ? mg.getPlayer(sender.id) : undefined;
  return {
    mg,
    sender,
    player,
    online: () => host.players,
    reply: (key, values) => sender.sendMessage(mg.locale.format(key, values, sender.locale)),
    refuse(key, values) {
      throw new Refusal(key, values);
    },
  };
}
