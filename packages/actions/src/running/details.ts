import type { Round } from '@arenakit/core';

/** What a trigger fires with, beside its subject. `round` says where it happened. */
export type Details = Readonly<Record<string, unknown>> & { readonly round?: Round | undefined };
