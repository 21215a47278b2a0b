export { CannotListenError, MissingLibrariesError } from './errors.js';
export { listen } from './listen.js';
export type { Destination, JavaServer, ListenOptions, TicketCheck } from './options.js';
