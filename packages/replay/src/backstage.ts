import type { Engine } from '@arenakit/core';

export type Backstage = ReturnType<Engine['backstage']>;
export type Witness = NonNullable<Parameters<Backstage['watch']>[0]>;
