export { CannotListenError, MissingLibrariesError } from './errors.js';
export type { Destination, JavaServer } from './java-server.js';
export { listen } from './listen.js';
export type { ListenOptions, ProxyKind, TicketCheck } from './options.js';
