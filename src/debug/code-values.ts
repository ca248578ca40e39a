// `this.…`, `tcp.…` and `ack.…` in an expression: the values as the algorithm's code has them, in bytes and seconds.
import { PacketSimulation } from '../engine/packet-simulation';
import type { Reading } from '../engine/core/reading';
import { TcpFlow } from '../engine/tcp/tcp-flow';
import { WrittenWindow } from '../engine/tcp/written/written-window';
import type { Recording } from '../engine/trace/recording';

export const CODE_NAMES = ['this', 'tcp', 'ack'];

/** A condition asks at row after row, so one replay reads a whole page. */
export class CodeValues {
  private page = -1;
  private flow = -1;
  private values: Reading[][] = [];

  constructor(private readonly recording: Recording) {}

  at(row: number, flow: number): Reading[] {
    const page = this.recording.pageOf(row);
    if (page !== this.page || flow !== this.flow) this.read(page, flow);
    return this.values[row - this.recording.index[page].firstRow];
  }

  private read(page: number, flow: number): void {
    let [calls, latest]: [number, Reading[]] = [-1, []];
    [this.page, this.flow, this.values] = [page, flow, []];
    this.recording.inspectPage(page, (simulation) => {
      const own = simulation instanceof PacketSimulation && simulation.flows[flow];
      const window = own instanceof TcpFlow && own.sender.window;
      if (window instanceof WrittenWindow && window.calls !== calls)
        [calls, latest] = [window.calls, window.inspectCode()];
      this.values.push(latest);
    });
  }
}
