import type { CommandSender, Host, Minigame, Player, Values } from '@arenakit/core';
import { visibility } from '@arenakit/core/internal';
import { CommandRefusal } from './refusal.js';

/** The sender of a command, and the functions that answer the sender in their own language. */
export interface Call {
  readonly mg: Minigame;
  readonly sender: CommandSender;
  /** Undefined for the console. */
  readonly player: Player | undefined;
  /** Returns the players on the server, except for vanished players whom the sender may not see. */
  readonly online: () => readonly Player[];
  /** Sends the message with this key to the sender. */
  readonly reply: (key: string, values?: Values) => void;
  /** Ends the command with this message. Nothing is logged. */
  readonly refuse: (key: string, values?: Values) => never;
}

/** Returns false if the other player has vanished and this sender may not see them. */
export function canSee(
  { mg, sender, player }: Pick<Call, 'mg' | 'sender' | 'player'>,
  other: Player,
): boolean {
  return mg.use(visibility).mayKnowOf(player ?? sender, other);
}

export function createCall(sender: CommandSender, mg: Minigame, host: Host): Call {
  // The player is found by id, because a player may have the same name as the console.
  const player =
    'id' in sender && typeof sender.id === 'string' ? mg.getPlayer(sender.id) : undefined;
  return {
    mg,
    sender,
    player,
    online: () => [...host.players].filter((other) => canSee({ mg, sender, player }, other)),
    reply: (key, values) => sender.sendMessage(mg.locale.format(key, values, sender.locale)),
    refuse(key, values) {
      throw new CommandRefusal(key, values);
    },
  };
}
