import type { CommandSender, Host, Minigame, Player, Values } from '@arenakit/core';
import { commandVisibility } from '@arenakit/ui/internal';
import { CommandRefusal } from './refusal.js';

/** Who is typing a command, and the ways to answer them in their own language. */
export interface Call {
  readonly mg: Minigame;
  readonly sender: CommandSender;
  /** Undefined for the console. */
  readonly player: Player | undefined;
  /** Everyone on the server, apart from the vanished whom the sender may not see. */
  readonly online: () => readonly Player[];
  /** Takes a message key. */
  readonly reply: (key: string, values?: Values) => void;
  /** Ends the command with this message. Nothing is logged. */
  readonly refuse: (key: string, values?: Values) => never;
}

/** False for someone who has vanished, as far as this sender can tell. */
export function canSee(
  { mg, sender, player }: Pick<Call, 'mg' | 'sender' | 'player'>,
  other: Player,
): boolean {
  return mg.use(commandVisibility).sees(player ?? sender, other);
}

export function createCall(sender: CommandSender, mg: Minigame, host: Host): Call {
  // Not by name, since a player may be called what the console is.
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
