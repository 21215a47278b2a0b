import type { Round } from '@arenakit/core';

/** The values that a trigger fires with, apart from its subject. `round` says where it happened. */
export type Details = Readonly<Record<string, unknown>> & { readonly round?: Round | undefined };
