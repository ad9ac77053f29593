import { BlockList, isIP, isIPv6 } from 'node:net';

/** A socket that listens on IPv6 gives IPv4 addresses in this form. */
const MAPPED = /^::ffff:(?=\d+\.)/i;

/** A proxy's header may hold anything, and what is not an address must not reach the log. */
export function plainAddress(address = ''): string {
  return isIP(address) ? address.replace(MAPPED, '').replace(/%.*/, '') : 'unknown';
}

/** What limits count by. One subscriber has a whole /64 of IPv6 addresses. */
export function networkOf(address: string): string {
  if (!isIPv6(address)) return address;
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16))
    .join(':');
}

/** Each of `ranges` is an address, or one with a prefix length. Throws if one is neither. */
export function addressesIn(ranges: readonly string[]): (address: string) => boolean {
  const familyOf = (address: string) => (isIPv6(address) ? 'ipv6' : 'ipv4');
  const list = new BlockList();
  for (const range of ranges) {
    const [, address = range, bits] = /^(.*)\/(\d+)$/.exec(range) ?? [];
    if (bits) list.addSubnet(address, Number(bits), familyOf(address));
    else list.addAddress(address, familyOf(address));
  }
  return (address) => list.check(address, familyOf(address));
}
