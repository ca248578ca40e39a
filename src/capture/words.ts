// What the sentences of a verdict are made from.
import { formatNumber, formatRate, formatSize, formatTime } from '../units/format';
import type { Diagnosis, Episode, Statement } from './diagnosis';

export const seen = (text: string): Statement => ({ text, basis: 'seen' });
export const inferred = (text: string): Statement => ({ text, basis: 'inferred' });
export const unknown = (text: string): Statement => ({ text, basis: 'unknown' });

export const percent = (share: number): string => `${Math.round(100 * share)}%`;
export const rate = (bitsPerSecond: number): string => formatRate(bitsPerSecond, 2);
export const size = (bytes: number): string => formatSize(bytes, 3);
export const time = (seconds: number): string => formatTime(seconds, 3);
export const times = (count: number): string => ['once', 'twice'][count - 1] ?? `${formatNumber(count)} times`;

export const ofKind = ({ episodes }: Diagnosis, kind: Episode['kind']): Episode[] =>
  episodes.filter((episode) => episode.kind === kind);

export const lengthOf = (episodes: Episode[]): number =>
  episodes.reduce((sum, { time, until }) => sum + until - time, 0);

export const goodputOf = ({ delivered, start, end }: Diagnosis): number => (8 * delivered) / (end - start);
