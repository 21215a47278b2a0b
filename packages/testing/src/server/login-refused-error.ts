import { ArenakitError } from '@arenakit/core';

/** `server.connect` rejects with this error if a listener cancels `server:login`. */
export class LoginRefusedError extends ArenakitError {
  override readonly name = 'LoginRefusedError';
  readonly code = 'LOGIN_REFUSED';
  /** The text that a real client would be shown. */
  readonly reason: string;

  /** @internal */
  constructor(player: string, reason: string) {
    super(`The login of ${player} was refused: ${reason}`);
    this.reason = reason;
  }
}
