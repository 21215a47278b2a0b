import type * as server from '@minecraft/server';
import type * as ui from '@minecraft/server-ui';

/** The two modules exist only inside Minecraft, so the add-on's entry imports them and passes them. */
export interface ScriptApi {
  readonly server: typeof server;
  readonly ui: typeof ui;
}

/** What this host was type-checked against, and so what a pack's manifest asks for. */
export const SCRIPT_MODULES = {
  '@minecraft/server': '2.10.0',
  '@minecraft/server-ui': '2.2.0',
} as const;
