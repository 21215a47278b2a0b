import type { Request } from './requests.js';
import type { Timeline, Update } from '../view/state.js';

/** A message from the page. The server answers a request that has an `id`. */
export type FromPage = Request & { readonly id?: number };

export interface Greeting {
  readonly bots: boolean;
  readonly serverName?: string | undefined;
  /** Is set only when the page shows a recording. */
  readonly timeline?: Timeline;
}

export type ToPage =
  | ({ readonly type: 'hello' } & Greeting)
  | ({ readonly type: 'update' } & Update)
  | { readonly type: 'answer'; readonly id: number; readonly fault?: string | undefined };
