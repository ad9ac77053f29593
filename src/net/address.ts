import { BlockList, isIP, isIPv6 } from 'node:net';

/** A socket that listens on IPv6 gives IPv4 addresses in this form. */
const IPV4_MAPPED_PREFIX = /^::ffff:(?=\d+\.)/i;

/** Returns the bare IP address, or "unknown". A proxy's header may hold any text, which must not be logged. */
export function plainAddress(address = ''): string {
  return isIP(address) ? address.replace(IPV4_MAPPED_PREFIX, '').replace(/%.*/, '') : 'unknown';
}

/**
 * The key that limits count by: an IPv4 address, or the /64 of an IPv6 one, since a subscriber has all
 * of it.
 */
export function networkOf(address: string): string {
  if (!isIPv6(address)) return address;
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16))
    .join(':');
}

/** Each of `ranges` is an address or a CIDR range. Throws if one is neither. */
export function addressMatcher(ranges: readonly string[]): (address: string) => boolean {
  const ipVersionOf = (address: string) => (isIPv6(address) ? 'ipv6' : 'ipv4');
  const list = new BlockList();
  for (const range of ranges) {
    const [, address = range, bits] = /^(.*)\/(\d+)$/.exec(range) ?? [];
    if (bits) list.addSubnet(address, Number(bits), ipVersionOf(address));
    else list.addAddress(address, ipVersionOf(address));
  }
  return (address) => list.check(address, ipVersionOf(address));
}
