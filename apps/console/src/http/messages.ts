import type { Request } from '../actions/requests.js';
import type { Update } from '../view/state.js';

/** A request with an `id` is answered. */
export type FromPage = Request & { readonly id?: number };

export type ToPage =
  | { readonly type: 'hello'; readonly bots: boolean }
  | ({ readonly type: 'update' } & Update)
  | { readonly type: 'answer'; readonly id: number; readonly fault?: string | undefined };
