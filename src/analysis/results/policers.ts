import type { FlowSettings, LinkSettings, PolicerSettings } from '../../scenario/model';
import { dataLegs, directionOf } from '../../scenario/path';

/** The slowest policer that a flow's data meets, if it meets any. */
export const policerOf = (links: LinkSettings[], flow: FlowSettings): PolicerSettings | undefined =>
  dataLegs(flow)
    .flatMap((leg) => directionOf(links, leg).police ?? [])
    .sort((a, b) => a.rate - b.rate)[0];
