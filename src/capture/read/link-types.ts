// The link types that are read, and names for some that are not (draft-ietf-opsawg-pcaplinktype).

export enum Link {
  Loopback = 0,
  Ethernet = 1,
  Ppp = 9,
  Fddi = 10,
  /** Raw IP as most systems numbered it before it had a number for files, and as OpenBSD did. */
  OldRaw = 12,
  OpenBsdRaw = 14,
  PppSerial = 50,
  Pppoe = 51,
  Raw = 101,
  OpenBsdLoopback = 108,
  Cooked = 113,
  RawIpv4 = 228,
  RawIpv6 = 229,
  Cooked2 = 276,
}

export const isReadable = (linkType: number): boolean => linkType in Link;

/** These carry IP. */
const OTHER_NETWORKS: Record<number, string> = {
  6: 'Token Ring',
  7: 'ARCNET',
  8: 'SLIP',
  100: 'ATM with LLC',
  104: 'Cisco HDLC',
  105: '802.11 Wi-Fi',
  106: 'Linux IP over ATM',
  107: 'Frame Relay',
  109: 'OpenBSD enc',
  117: 'pflog',
  119: '802.11 Wi-Fi with Prism headers',
  123: 'SunATM',
  127: '802.11 Wi-Fi with radiotap headers',
  149: 'Apple PKTAP',
  163: '802.11 Wi-Fi with AVS headers',
  178: 'Juniper Ethernet',
  192: 'PPI',
  197: 'Endace ERF',
  204: 'PPP with direction',
  226: 'Solaris ipnet',
  239: 'Linux NFLOG',
  242: 'IP over InfiniBand',
  258: 'Apple PKTAP',
};

const WITHOUT_IP: Record<number, string> = {
  187: 'Bluetooth HCI',
  189: 'Linux USB',
  201: 'Bluetooth HCI',
  220: 'Linux USB',
  227: 'CAN bus',
  231: 'D-Bus',
  249: 'USBPcap',
  251: 'Bluetooth Low Energy',
  253: 'Linux netlink',
};

/** `editcap` can cut off only a header of one fixed length. This takes Wireshark 4. */
export const KEEP_ONLY_IP = 'tshark -r FILE -U IP -w ip.pcapng';

/** What is wrong with a link type, and the way out. */
export function refusalOfLink(linkType: number): string {
  const name = OTHER_NETWORKS[linkType] ?? WITHOUT_IP[linkType];
  const refusal = `Link type ${linkType}${name ? ` (${name})` : ''} is not read.`;
  if (linkType in WITHOUT_IP) return `${refusal} Capture on the network interface that carries the connection.`;
  return `${refusal} If Wireshark shows TCP in it, this strips the link's headers: ${KEEP_ONLY_IP}`;
}
