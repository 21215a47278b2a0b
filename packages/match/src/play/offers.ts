import type { CommandSender, Feature, Player, Values } from '@arenakit/core';

export interface OfferedCall {
  readonly sender: CommandSender;
  /** Undefined for the console. */
  readonly player: Player | undefined;
  readonly choice: string | undefined;
  readonly reply: (key: string, values?: Values) => void;
  readonly refuse: (key: string, values?: Values) => never;
}

/** A subcommand that a part of a match brings. Its help is the message `arenakit.help.<name>`. */
export interface CommandOffer {
  readonly name: string;
  readonly permission?: string;
  readonly playerOnly?: boolean;
  /** What its one optional argument may be. */
  readonly choices?: readonly string[];
  run(call: OfferedCall): unknown;
}

export interface CommandOffers {
  /** Set by whoever turns offers into commands. */
  accept: ((offer: CommandOffer) => void) | undefined;
}

/** Lets `commands` serve teams, kits and the rest without importing them. */
export const commandOffers: Feature<CommandOffers> = {
  name: 'command-offers',
  shared: true,
  install: () => () => ({ accept: undefined }),
};
