import type * as server from '@minecraft/server';
import type * as ui from '@minecraft/server-ui';

/**
 * Minecraft's two script modules. They exist only in the game, so the add-on's entry passes them
 * in.
 */
export interface ScriptApi {
  readonly server: typeof server;
  readonly ui: typeof ui;
}

/** This host is type-checked against these versions, so a pack's manifest asks for them. */
export const SCRIPT_MODULES = {
  '@minecraft/server': '2.10.0',
  '@minecraft/server-ui': '2.2.0',
} as const;
