import {
  Slot,
  type FieldValue,
  type Hook,
  type Machine,
  type Mistake,
  type Witness,
} from '../../../algorithms/exchange';
import { isMistake, sandbox } from '../../../algorithms/sandbox';
import type { WrittenAlgorithm } from '../../../scenario/model';
import { formatMoment, plural } from '../../../units/format';
import { hashName } from '../../core/chance';
import { AlgorithmError } from '../../core/limit';
import type { Connection } from '../connection';

/** One flow's instance of a file's class. The flows of a run that name one file share its sandbox. */
export class FileCode {
  private readonly machine: Machine;

  constructor(
    private readonly connection: Connection,
    private readonly file: NonNullable<WrittenAlgorithm['file']>,
    parameters: WrittenAlgorithm['parameters'],
  ) {
    const { machines, seed, journal } = connection.world;
    const machine =
      machines.get(file.path) ?? sandbox().start(file.text, hashName('algorithm', seed), journal !== null);
    if (isMistake(machine)) this.fail(machine);
    machines.set(file.path, (this.machine = machine));
    const ownSeed = hashName(`algorithm of ${connection.name}`, seed);
    const mistake = machine.create(connection.flow, ownSeed, Object.values(parameters).map(Number));
    if (mistake) this.fail(mistake);
  }

  get slots(): Float64Array {
    return this.machine.slots;
  }

  call(hook: Hook, witness: Witness | null): void {
    const { connection, machine } = this;
    const mistake = machine.call(connection.flow, hook, witness);
    if (mistake) this.fail(mistake);
    this.checkWindow(machine.slots[Slot.Cwnd], machine.slots[Slot.PacingRate]);
  }

  inspect(): FieldValue[] {
    return this.machine.inspect(this.connection.flow);
  }

  /** The engine's own limit would be reached in the next instant, and could not name the line. */
  checkWindow(cwnd: number, pacingRate: number): void {
    const { rwnd, mss, world, unsent } = this.connection;
    const isPaced = pacingRate > 0 && pacingRate < Infinity;
    if (isPaced || Math.min(cwnd, rwnd, unsent) <= world.limits.inFlight * mss) return;
    const message = `cwnd is ${plural(cwnd / mss, 'segment')} with no pacing, so nothing holds the sender back. Keep it lower, or \`tcp.pacingRate\` above 0.`;
    this.fail({ line: this.machine.cwndLine, column: 1, message });
  }

  private fail({ line, column, message }: Mistake): never {
    const { file, connection } = this;
    const said = `${message} (At ${formatMoment(connection.clock.now)}, in flow ${connection.name}.)`;
    throw new AlgorithmError(file.span, { path: file.path, line, column, message: said });
  }
}
