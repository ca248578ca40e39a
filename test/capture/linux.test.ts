// Captures of Linux 6.18 over an emulated link. The expected values are from the link's log and the kernel's TCP_INFO.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { diagnose } from '../../src/capture/infer/diagnose';
import { readCapture, sourceOf } from '../../src/capture/read/read';

const diagnosisOf = (name: string) =>
  diagnose(readCapture(sourceOf(readFileSync(new URL(`linux/${name}`, import.meta.url)))).connections[0]);

// The kernel was polled about every millisecond.
const episodes = (...kinds: [string, number][]) =>
  kinds.map(([kind, time]) => ({ kind, time: expect.closeTo(time, 2) }));

test('the last segment is lost three times: a probe, then two timeouts', () => {
  expect(diagnosisOf('cubic-tail-timeout.pcap.gz')).toMatchObject({
    retransmits: 4,
    episodes: episodes(['recovery', 0.2038], ['probe', 0.887], ['timeout', 1.1791], ['timeout', 1.7189]),
    minRtt: expect.closeTo(0.04028, 4),
    path: { rate: expect.closeTo(10e6, -5), queuePackets: null },
  });
});

test('without SACK or timestamps, a lost retransmission ends in a timeout', () => {
  expect(diagnosisOf('reno-no-sack-timeout.pcap.gz')).toMatchObject({
    retransmits: 5,
    mss: 1460,
    algorithm: 'reno',
    episodes: episodes(['recovery', 0.2591], ['recovery', 0.7858], ['recovery', 1.5743], ['timeout', 1.8514]),
  });
});

test('a slow reader holds the sender back for 98% of the time', () => {
  expect(diagnosisOf('reno-slow-reader.pcapng.gz')).toMatchObject({
    retransmits: 0,
    algorithm: null,
    limitShares: { receiver: expect.closeTo(0.98, 2), application: 0 },
  });
});
