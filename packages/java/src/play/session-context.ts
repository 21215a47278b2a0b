import type { Client, HeadlessPlayer } from '@arenakit/headless';
import type { ContentEncoder, ContentEncoders } from '../content/content-encoder.js';
import type { JavaHostLog } from '../java-host-log.js';
import type { Limits } from '../limits.js';
import type { Connection } from '../wire/connection.js';
import type { PlayerEntity } from '../world/player-entity.js';
import type { ClientView } from '../world/client-view.js';
import type { ContainerLids } from '../world/container-lids.js';

/** One client and its player. Every part of a session receives this context. */
export interface SessionContext {
  readonly connection: Connection;
  /** The player's own IP address, also behind a proxy. Use it for any limit per address. */
  readonly address: string | undefined;
  readonly player: HeadlessPlayer;
  /**
   * Every action on the host goes through this object, so that the engine can refuse the action.
   */
  readonly client: Client;
  readonly entity: PlayerEntity;
  readonly view: ClientView;
  readonly lids: ContainerLids;
  /** The encoder for this client's version. */
  readonly encoder: ContentEncoder;
  readonly encoders: ContentEncoders;
  readonly limits: Limits;
  readonly log: JavaHostLog;
}
