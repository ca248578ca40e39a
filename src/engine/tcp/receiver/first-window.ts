// The receive window that a connection opens with, which both of its ends know.
import type { TcpSettings } from '../../../scenario/model';
import { hasSlowReader } from '../../../scenario/path';

/** A SYN-ACK cannot scale its window (RFC 7323 §2.2). */
export const LARGEST_UNSCALED = 65_535;

export const isAutotuned = (settings: TcpSettings): boolean => settings.autotune && !hasSlowReader(settings);

export function firstWindow(settings: TcpSettings): number {
  const { mss, receiveWindow } = settings;
  if (!isAutotuned(settings)) return receiveWindow;
  return Math.min(Math.max(Math.floor(LARGEST_UNSCALED / mss), 2) * mss, receiveWindow);
}
