// Files that are not read, known by how they begin, so that each is refused by name and with a way out.
import { KEEP_ONLY_IP } from './link-types';

const convert = (name: string, line = 'editcap -F pcapng FILE converted.pcapng'): string =>
  `It is ${name}, and only pcap and pcapng are read. Convert it: ${line}`;

const unpack = (name: string, line: string): string =>
  `It is packed with ${name}, and only gzip is read. Unpack it: ${line}`;

/** Each is matched against the file's first bytes, as Latin-1. */
const BY_MAGIC: [string, string][] = [
  ['snoop\0\0\0', convert('a Sun snoop capture')],
  ['GMBU', convert('a Microsoft Network Monitor (netmon) capture')],
  ['RTSS', convert('a Microsoft Network Monitor (netmon) capture')],
  ['XCP\0', convert('a NetXray or Windows Sniffer capture')],
  ['TRSNIFF data', convert('a DOS Sniffer capture')],
  ['ObserverPktBuffer', convert('a Viavi Observer capture')],
  ['\x7fver', convert('an OmniPeek capture')],
  ['iptrace 1.0', convert('an AIX iptrace capture')],
  ['iptrace 2.0', convert('an AIX iptrace capture')],
  ['TR\0d\0\0\0', convert('an HP-UX nettl capture', KEEP_ONLY_IP)],
  ['+---------+---------------+----------+', convert('a K12 text capture', KEEP_ONLY_IP)],
  ['\x01\x10L\0\x01\x05Trace', convert('a Novell LANalyzer capture')],
  ['\x05VNF', convert('a Visual Networks capture')],
  ['\xaa\xaa\xaa\xaa', convert('an InfoVista 5View capture')],
  ['btsnoop\0', 'It is a Bluetooth btsnoop log, and only pcap and pcapng captures of a network are read.'],
  ['\x28\xb5\x2f\xfd', unpack('zstd', 'zstd -dc FILE > unpacked.pcap')],
  ['\x04\x22\x4d\x18', unpack('lz4', 'lz4 -dc FILE > unpacked.pcap')],
  ['\xfd7zXZ\0', unpack('xz', 'xz -dc FILE > unpacked.pcap')],
  ['BZh', unpack('bzip2', 'bzip2 -dc FILE > unpacked.pcap')],
  ['PK\x03\x04', unpack('zip', 'unzip FILE')],
  ['7z\xbc\xaf\x27\x1c', unpack('7-Zip', '7z x FILE')],
];

const TEXT_EXPORTS: [RegExp, string][] = [
  [/^No\. +Time +Source/, "Wireshark's text export"],
  [/^"No\.","Time"/, "Wireshark's CSV export"],
  [/^<\?xml[^]*<p[ds]ml/, "Wireshark's XML export"],
  [/^\[\s*\{\s*"_index": "packets-/, "Wireshark's JSON export"],
  [/^Frame \d+: \d+ bytes on wire/, "tshark's printout"],
  [/^ *\d+ +\d+\.\d{6,9} +\S+ \S+ \S+ +[A-Z]\S* \d+ /, "tshark's printout"],
  [/^[\d: -]+\.\d{6,9} .*\b(IP6?|ARP,) /, "tcpdump's printout"],
];

const HEX_DUMP = /^0{4,8} +([0-9a-f]{2} ){8}/i;
const TAR_MAGIC_AT = 257;

/** ERF has no magic number. Its first record is of a type that carries IP, and no longer than a packet and its padding. */
function isErf(head: Uint8Array): boolean {
  const [type, recorded, onWire] = [head[8] & 0x7f, (head[10] << 8) | head[11], (head[14] << 8) | head[15]];
  const [hdlc, ethernet, ipv4, ipv6, provenance] = [1, 2, 22, 23, 27];
  const isKnown = [hdlc, ethernet, ipv4, ipv6, provenance].includes(type);
  return isKnown && recorded > 16 && onWire > 0 && recorded < onWire + 64 && head[12] === 0 && head[13] === 0;
}

/** Why a file that begins so is not read; undefined if it is of no known kind. */
export function refusalOfFormat(head: Uint8Array): string | undefined {
  const text = String.fromCharCode(...head);
  const byMagic = BY_MAGIC.find(([magic]) => text.startsWith(magic));
  if (byMagic) return byMagic[1];
  if (/^ustar( {2})?\0/.test(text.slice(TAR_MAGIC_AT)))
    return 'It is a tar archive. Take the capture out of it: tar -xf FILE';
  const printout = TEXT_EXPORTS.find(([pattern]) => pattern.test(text));
  if (printout)
    return `It is ${printout[1]}, which has only text about the packets. Save the capture itself, with File > Save As in Wireshark or with tcpdump -w.`;
  if (HEX_DUMP.test(text)) return 'It is a hex dump. Convert it: text2pcap FILE converted.pcapng';
  return isErf(head) ? convert('an Endace ERF capture', KEEP_ONLY_IP) : undefined;
}
