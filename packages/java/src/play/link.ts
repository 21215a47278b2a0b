import type { Client, HeadlessPlayer } from '@arenakit/headless';
import type { Catalogue } from '../content/catalogue.js';
import type { Limits } from '../limits.js';
import type { Connection } from '../wire/connection.js';
import type { Figure } from '../world/figure.js';
import type { View } from '../world/view.js';

/** One client and its player: what every part of a session works with. */
export interface Link {
  readonly connection: Connection;
  readonly player: HeadlessPlayer;
  /** Each action on the host goes through this, and so through the engine. */
  readonly client: Client;
  readonly figure: Figure;
  readonly view: View;
  readonly catalogue: Catalogue;
  readonly limits: Limits;
}
