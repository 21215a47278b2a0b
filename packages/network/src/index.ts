export type { Gateway } from './context.js';
export { defineNetworkEvent, network, type Network, type NetworkEvent } from './events.js';
export { joinNetwork, type Entrance, type NetworkNode, type NetworkOptions } from './join.js';
export { NetworkError } from './wire/link.js';
