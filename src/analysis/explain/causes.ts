// Why an event happened, read from the run itself. `explain/` has a file for each family of causes.
import { isReplayed } from '../../engine/simulation';
import type { Recording } from '../../engine/trace/recording';
import { formatMoment, formatTime } from '../../units/format';
import { captureCauses } from './capture';
import { staleCopy } from './fate';
import { History, type Cause } from './history';
import { describeChange } from './link-change';
import { behindSignal } from './network';
import { holeCauses, recoveredCauses, retransmissionCauses, silentTail, undoCauses, verdictCauses } from './repair';
import { timeoutCauses } from './timeout';
import {
  estimateCauses,
  idleCauses,
  markCauses,
  queueBuilding,
  shutWindow,
  staleRtprop,
  thresholdCauses,
} from './window';
import { flowOf } from '../step/navigation';

export type { Cause };

function ofEvent(history: History, row: number): Cause[] {
  const { event, rule, segment } = history.row(row);
  switch (event) {
    case 'drop':
    case 'mark':
      return behindSignal(history, row);
    case 'retransmit':
      return retransmissionCauses(history, row);
    case 'timeout':
      return timeoutCauses(history, row);
    case 'fast-retransmit':
    case 'lost':
      return verdictCauses(history, row);
    case 'partial-ack':
      return holeCauses(history, row, segment!);
    case 'recovered':
      return recoveredCauses(history, row);
    case 'undo':
      return undoCauses(history, row);
    case 'probe':
      return rule === 'tail-loss-probe' ? silentTail(history, row) : shutWindow(history, row);
    case 'idle-restart':
    case 'decay':
      return idleCauses(history, row);
    case 'ecn-echo':
      return markCauses(history, row);
    case 'misread':
    case 'discard':
      return event === 'misread' || rule === 'paws' ? staleCopy(history, row) : [];
    default:
      return ofTurn(history, row);
  }
}

/** A turn that a rule takes on an ordinary row. */
function ofTurn(history: History, row: number): Cause[] {
  const fired = (rule: string): boolean => history.operands(row, rule) !== undefined;
  const estimate = history.recording.stops.at(row)?.estimate;
  if (fired('decbit-decrease')) return markCauses(history, row);
  if (fired('bbr-probe-rtt')) return staleRtprop(history, row);
  if (fired('bbr-drain') || fired('hystart-conservative')) return queueBuilding(history, row);
  if (estimate) return estimateCauses(history, row, estimate.from, estimate.to);
  return fired('reach-ssthresh') ? thresholdCauses(history, row) : [];
}

/** A change writes no row, so the row that stands for it says when it really came. */
function ofChanges(history: History, row: number): Cause[] {
  const { scenario, stops } = history.recording;
  const { changes = [], isEvent } = stops.at(row) ?? {};
  return changes.slice(-2).map((changed) => {
    const { at } = changed.change;
    const gap = history.timeOf(row) - at;
    const isTitle = !isEvent && changed === changes.at(-1);
    if (!isTitle) return history.cause(row, `meanwhile, at ${formatMoment(at)}, ${describeChange(scenario, changed)}`);
    const text = `the scenario makes this change at ${formatMoment(at)}`;
    return history.cause(row, gap < 1e-9 ? text : `${text}; this is the next event, ${formatTime(gap, 3)} later`);
  });
}

/** The chain of causes of an event, from the nearest to the first. It leaves out the event itself, and may be empty. */
export function causesOf(recording: Recording, row: number): Cause[] {
  if (recording.scenario.model !== 'packets') return [];
  const history = new History(recording, flowOf(recording, row));
  if (isReplayed(recording.scenario)) return captureCauses(history, row);
  return [...ofEvent(history, row), ...ofChanges(history, row)];
}
