export { defineNetworkEvent, network, type Network, type NetworkEvent } from './events.js';
