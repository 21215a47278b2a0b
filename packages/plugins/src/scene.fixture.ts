import { definePlugin } from 'arenakit';
import { createTestServer } from 'arenakit/testing';

/** A plugin that notes in `diary` when it is loaded and unloaded. */
export const noting = (diary, name, rest = {}) =>
  definePlugin({
    name,
    ...rest,
    async setup(mg) {
      await rest.setup?.(mg);
      diary.push(`+${name}`);
      mg.onClose(() => diary.push(`-${name}`));
    },
  });

export const start = (...plugins) => createTestServer({ plugins, log: () => {} });

export const logged = (server, wanted = 'error') =>
  server.logs.filter(({ level }) => level === wanted).map(({ message }) => message);

export const loadedIn = (server) => server.engine.minigames.map(({ name }) => name);
