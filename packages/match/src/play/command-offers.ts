import type { Cancel, CommandSender, Feature, Player, Values } from '@arenakit/core';

/** The argument that an offered command receives when it runs. */
export interface OfferedCall {
  readonly sender: CommandSender;
  /** Undefined for the console. */
  readonly player: Player | undefined;
  readonly choice: string | undefined;
  readonly reply: (key: string, values?: Values) => void;
  readonly refuse: (key: string, values?: Values) => never;
}

/** A subcommand that a feature offers. Its help text is the message `arenakit.help.<name>`. */
export interface CommandOffer {
  readonly name: string;
  readonly permission?: string;
  readonly playerOnly?: boolean;
  /** If true, a plugin's own command with this name takes the place of this one. */
  readonly replaceable?: boolean;
  /** The values that the command's one optional argument accepts. */
  readonly choices?: readonly string[];
  run(call: OfferedCall): unknown;
}

/** Turns an offer into a real command, and returns the function that removes that command. */
type OfferHandler = (offer: CommandOffer) => Cancel;

/** A command that one handler has made from one offer. */
interface AcceptedOffer {
  readonly offer: CommandOffer;
  readonly handler: OfferHandler;
  readonly remove: Cancel;
}

/** Passes each offered subcommand to each handler, no matter which of the two came first. */
export class CommandOffers {
  readonly #offers = new Set<CommandOffer>();
  readonly #handlers = new Set<OfferHandler>();
  readonly #accepted = new Set<AcceptedOffer>();

  /** Offers a subcommand. The returned function removes it. Throws if a handler throws. */
  offer(offer: CommandOffer): Cancel {
    for (const handler of this.#handlers) this.#handle(offer, handler);
    this.#offers.add(offer);
    return () => {
      this.#offers.delete(offer);
      this.#removeCommands((accepted) => accepted.offer === offer);
    };
  }

  /** Handles all earlier and later offers. The returned function removes the handler's commands. */
  accept(handler: OfferHandler): Cancel {
    for (const offer of this.#offers) this.#handle(offer, handler);
    this.#handlers.add(handler);
    return () => {
      this.#handlers.delete(handler);
      this.#removeCommands((accepted) => accepted.handler === handler);
    };
  }

  #handle(offer: CommandOffer, handler: OfferHandler): void {
    this.#accepted.add({ offer, handler, remove: handler(offer) });
  }

  #removeCommands(matches: (accepted: AcceptedOffer) => boolean): void {
    for (const accepted of [...this.#accepted].filter(matches)) {
      this.#accepted.delete(accepted);
      accepted.remove();
    }
  }
}

/** Lets `commands` add the subcommands of teams, kits and other features without importing them. */
export const commandOffers: Feature<CommandOffers> = {
  name: 'command-offers',
  shared: true,
  install: () => () => new CommandOffers(),
};
