// BBR shows in its pace: once in eight round trips it sends a quarter faster, to see if the path has more to give.
import { plural } from '../../units/format';
import { Bit } from '../connection';
import { Did, type History } from './history';
import { Held } from './limits';
import { firstPassing, median } from './numbers';

const STEPS_IN_TRIP = 4;
/** More than this many round trips add nothing but time. */
const MOST_TRIPS = 2000;
/** The gain is 1.25; a stretch of one round trip that lies a little off it shows less. */
const PULSE = { least: 1.12, most: 1.4 };
/** The gain that follows is 0.75, for up to a round trip. */
const DIP = 0.88;
/** In least round trips. A phase ends with an ACK, so eight of them take somewhat longer. */
const CYCLE = { least: 6, most: 12 };
/** Between pulses the pace keeps this close to its median. */
const STEADY = 0.08;
/** Any sender's flight can dip within a round trip. */
const DRAINED_TRIPS = 2;

/** The bytes sent in the round trip after each step, as if each burst were spread out until the next. */
function sendingRates({ view, through, did, firstSend, lastSend, minRtt, promptly }: History): number[] {
  const { time } = view;
  const [times, totals]: number[][] = [[], []];
  const end = Math.min(time[lastSend], time[firstSend] + MOST_TRIPS * minRtt);
  for (let packet = firstSend + 1; packet <= lastSend && time[packet] <= end; packet++) {
    if (!(did[packet] & (Did.SendNew | Did.Resend)) || time[packet] - times[times.length - 1] <= promptly) continue;
    times.push(time[packet]);
    totals.push(through[packet - 1]);
  }
  const sentBy = (moment: number): number => {
    const next = firstPassing(1, times.length - 1, (place) => times[place] > moment);
    const share = (moment - times[next - 1]) / (times[next] - times[next - 1]);
    return totals[next - 1] + share * (totals[next] - totals[next - 1]);
  };
  const rates: number[] = [];
  const trips = (times[times.length - 1] - times[0]) / minRtt;
  for (let trip = 0; trip + 1 <= trips; trip += 1 / STEPS_IN_TRIP)
    rates.push(sentBy(times[0] + (trip + 1) * minRtt) - sentBy(times[0] + trip * minRtt));
  return rates;
}

/** The round trips from the start at which the pace peaks a quarter above a steady one. */
function pulsesIn(rates: number[], mss: number): number[] {
  const pulses: number[] = [];
  const around = (step: number, trips: number): number[] =>
    rates.slice(Math.max(0, step - trips * STEPS_IN_TRIP), step + trips * STEPS_IN_TRIP + 1);
  for (let step = 1; step < rates.length - 1; step++) {
    if (rates[step] <= rates[step - 1] || rates[step] < Math.max(...around(step, 2))) continue;
    const near = around(step, 5);
    const usual = median(near);
    const isSteady = near.filter((rate) => Math.abs(rate / usual - 1) <= STEADY).length >= 0.4 * near.length;
    // A window that grows by a segment or two makes a bump as well, but no dip after it.
    const isMoreThanGrowth =
      rates[step] - usual > 3 * mss || Math.min(...rates.slice(step, step + 2 * STEPS_IN_TRIP)) < DIP * usual;
    if (isSteady && isMoreThanGrowth && rates[step] >= PULSE.least * usual && rates[step] <= PULSE.most * usual)
      pulses.push(step / STEPS_IN_TRIP);
  }
  return pulses;
}

const cyclesIn = (pulses: number[]): number =>
  pulses.filter((trips, place) => trips - pulses[place - 1] >= CYCLE.least && trips - pulses[place - 1] <= CYCLE.most)
    .length;

/** A flight that falls by a third and stays there, though nothing was lost or marked and the sender had data and room. */
function drains({ view, did, pipe, firstSend, lastSend, mss, minRtt }: History, held: Uint8Array): boolean {
  let [peak, highAt] = [0, 0];
  for (let packet = firstSend; packet < lastSend; packet++) {
    const isAlerted = did[packet] & (Did.Repairing | Did.Duplicate) || view.bits[packet] & Bit.EcnEcho;
    if (held[packet] !== Held.Cwnd || (isAlerted && packet > firstSend)) return false;
    peak = Math.max(peak, pipe[packet]);
    if (pipe[packet] >= (2 / 3) * peak - 2 * mss) highAt = view.time[packet];
    if (view.time[packet] - highAt > DRAINED_TRIPS * minRtt) return true;
  }
  return false;
}

/** What shows BBR in a sender that paces, or that may; null if nothing does. */
export function bbrSigns(history: History, held: Uint8Array, isPaced: boolean): string | null {
  const { view, did, firstSend, minRtt } = history;
  const packetAt = (trips: number): number =>
    firstPassing(0, view.count, (packet) => view.time[packet] >= view.time[firstSend] + trips * minRtt);
  const pulses = pulsesIn(sendingRates(history), history.mss).filter((trips) => held[packetAt(trips)] === Held.Cwnd);
  const isClear = (trips: number): boolean =>
    did.subarray(packetAt(trips - 1), packetAt(trips + 1)).every((each) => !(each & Did.Repairing));
  const cycles = cyclesIn(pulses);
  // The end of a recovery gives any sender a pulse, so of those it takes more.
  if ((cycles >= 3 || (isPaced && cyclesIn(pulses.filter(isClear)) >= 1)) && cycles >= (pulses.length - 1) / 2)
    return `it sends at a steady pace, and a quarter faster once in about eight round trips (${plural(cycles, 'cycle')})`;
  if (isPaced && history.handshake && drains(history, held))
    return 'it paces, and after its start it drains the queue without having lost a packet';
  return null;
}
