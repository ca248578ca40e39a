// What people work out by hand, shown beside the values that it comes from.
import type { Files } from '../scenario/files/files';
import type { Scenario } from '../scenario/model';
import { packetSize, pathBdp, pathRtt } from '../scenario/path';
import { findName, foldWord } from '../scenario/syntax/spelling';
import { formatNumber, formatRate, formatTime } from '../units/format';
import { Document } from './document';
import { pathOf } from './scan';

export interface Hint {
  offset: number;
  label: string;
  tooltip: string;
}

const PIPE =
  'The round trip is propagation only. The bandwidth-delay product counts full segments with their headers, at the narrowest rate.';

const pipe = (rtt: number, segments: number): string =>
  `RTT ${formatTime(rtt, 4)}, BDP ${formatNumber(segments, 1)} segments`;

function linkHint(
  { links, flows }: Scenario,
  name: string,
  key: string,
  hasDelay: boolean,
): Omit<Hint, 'offset'> | undefined {
  const names = links.map((link) => link.name);
  const place = names.indexOf(names.includes(name) ? name : (findName(name, names) ?? ''));
  if (place < 0) return undefined;
  const { forward, reverse } = links[place];
  const size = packetSize((flows.find(({ path }) => path.includes(place)) ?? flows[0]).tcp);
  if (key === 'queue') {
    const bytes = Math.min(forward.queue.bytes, forward.queue.packets * size);
    const packets = forward.queue.bytes < Infinity ? `${formatNumber(Math.floor(bytes / size))} packets ` : '';
    return bytes < Infinity
      ? {
          // A narrow editor wraps before a bracket; without one it would part the number from its unit.
          label: `${packets}(drains in ${formatTime((bytes * 8) / forward.rate, 3)})`,
          tooltip: 'How long a full queue of full packets takes to drain.',
        }
      : undefined;
  }
  if (key === 'trace')
    return { label: `mean ${formatRate(forward.rate, 3)}`, tooltip: 'All that the trace can carry, over its period.' };
  const rtt = forward.delay + reverse.delay;
  return key === 'delay' || key === 'rtt' || (key === 'rate' && !hasDelay)
    ? { label: pipe(rtt, (forward.rate * rtt) / 8 / size), tooltip: PIPE }
    : undefined;
}

export function hints(text: string, files?: Files): Hint[] {
  const document = Document.of(text, files);
  const { tokens, file } = document;
  // A hint worked out from a value that was refused would be a wrong number.
  if (file.variants.length === 0) return [];
  const withDelay = new Set(
    tokens.filter((token) => ['delay', 'rtt'].includes(foldWord(token.text))).map(({ map }) => map),
  );
  return tokens.flatMap((token) => {
    const { variant, rest } = document.split(pathOf(token));
    const [section, name, key] = rest;
    if (rest.length < 2 || rest.length > 3) return [];
    const { scenario } = variant ?? document.base;
    if (foldWord(section) === 'links' && key !== undefined && token.role === 'value') {
      const hint = linkHint(scenario, name, foldWord(key), withDelay.has(token.parent!.map));
      return hint ? [{ ...hint, offset: token.span.end }] : [];
    }
    const flow =
      foldWord(section) === 'flows' && key === undefined && token.hasColon
        ? scenario.flows.find(({ group }) => group === name.normalize())
        : undefined;
    // With one link and nothing before it, the link's own hint says it all.
    if (!flow || (scenario.links.length === 1 && !flow.access)) return [];
    return [
      {
        offset: text.indexOf(':', token.span.end) + 1,
        label: pipe(pathRtt(scenario.links, flow), pathBdp(scenario.links, flow)),
        tooltip: PIPE,
      },
    ];
  });
}
