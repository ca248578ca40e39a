/** The usual endings of a capture's name, each with or without `.gz`. What it is, only its content says. */
export const CAPTURE_ENDINGS = ['pcap', 'pcapng', 'cap', 'dmp'];

const ENDING = new RegExp(`(?<=.)(\\.(${CAPTURE_ENDINGS.join('|')}))?(\\.gz)?$`, 'i');

/** What to name a file after that is made from one connection of a capture. */
export const captureStem = (name: string, connection: number): string =>
  name.replace(ENDING, '') + (connection > 1 ? `-connection-${connection}` : '');
