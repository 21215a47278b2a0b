import { BlockList, isIP, SocketAddress } from 'node:net';

export function isLoopback(address: string): boolean {
  const loopback = new BlockList();
  loopback.addSubnet('127.0.0.0', 8);
  loopback.addAddress('::1', 'ipv6');
  const family = isIP(address);
  if (family === 0) return address.toLowerCase() === 'localhost';
  return loopback.check(address, family === 4 ? 'ipv4' : 'ipv6');
}

/**
 * Returns the text under which an IP address is limited and banned. One home has a whole /64 of IPv6
 * addresses, so those count as one. Returns undefined for loopback, which all players of a tunnel
 * share, and for a text that is not an IP address.
 */
export function addressGroup(address: string | undefined): string | undefined {
  if (address === undefined || isIP(address) === 0) return undefined;
  const family = isIP(address) === 4 ? 'ipv4' : 'ipv6';
  // SocketAddress gives each address one spelling.
  const spelled = new SocketAddress({ address: address.replace(/%.*/, ''), family }).address;
  const plain = spelled.replace(/^::ffff:(?=\d+\.)/, '');
  if (isLoopback(plain)) return undefined;
  if (isIP(plain) === 4) return plain;
  const [head = [], tail = []] = plain.split('::').map((half) => half.match(/[^:]+/g) ?? []);
  const zeros = Array<string>(8 - head.length - tail.length).fill('0');
  return `${[...head, ...zeros, ...tail].slice(0, 4).join(':')}::/64`;
}
