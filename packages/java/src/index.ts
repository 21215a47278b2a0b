export { CannotListenError, MissingLibrariesError } from './errors.js';
export { listen } from './listen.js';
export type { JavaServer, ListenOptions } from './options.js';
