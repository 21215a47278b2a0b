import { definePlugin } from 'arenakit';
import { createTestServer } from 'arenakit/testing';

/** Defines a plugin that adds a line to `history` when it is loaded and when it is unloaded. */
export const loggingPlugin = (history, name, rest = {}) =>
  definePlugin({
    name,
    ...rest,
    async setup(mg) {
      await rest.setup?.(mg);
      history.push(`+${name}`);
      mg.onClose(() => history.push(`-${name}`));
    },
  });

export const start = (...plugins) => createTestServer({ plugins, log: () => {} });

export const logged = (server, wanted = 'error') =>
  server.logs.filter(({ level }) => level === wanted).map(({ message }) => message);

export const loadedIn = (server) => server.engine.minigames.map(({ name }) => name);
