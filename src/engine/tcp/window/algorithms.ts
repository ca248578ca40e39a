import type { BundledName } from '../../../algorithms/catalogue';
import type { AlgorithmName, SlowStartName } from '../../../scenario/model';
import type { AlarmOwner } from '../../core/clock';
import type { Connection } from '../connection';
import { WrittenWindow } from '../written/written-window';
import { NoWindow } from './no-window';
import { SlowStart } from './slow-start';
import { StandardWindow } from './standard';
import type { WindowRule, WindowRuleClass } from './window-rule';
import { BicWindow } from './bic';
import { CubicWindow } from './cubic';
import { LinuxCubicWindow } from './linux-cubic';
import { AimdWindow } from './aimd';
import { DecbitWindow } from './decbit';
import { RateAimd } from './rate-aimd';
import { ByteCountingStart } from './abc';
import { QuickStart } from './quick-start';
import { VegasWindow } from './vegas';
import { DctcpWindow } from './dctcp';
import { Bbr } from './bbr/bbr';
import { HyStart } from './hystart';
import { HyStartPlus } from './hystart-plus';

type BuiltIn = Exclude<AlgorithmName, BundledName | 'file'>;

const WINDOW_RULES: Record<BuiltIn, WindowRuleClass> = {
  none: NoWindow,
  jacobson88: StandardWindow,
  tahoe: StandardWindow,
  reno: StandardWindow,
  newreno: StandardWindow,
  sack: StandardWindow,
  fack: StandardWindow,
  bic: BicWindow,
  cubic: CubicWindow,
  aimd: AimdWindow,
  decbit: DecbitWindow,
  'rate-aimd': RateAimd,
  vegas: VegasWindow,
  dctcp: DctcpWindow,
  bbr: Bbr,
};

const SLOW_STARTS: Record<SlowStartName, typeof SlowStart> = {
  standard: SlowStart,
  abc: ByteCountingStart,
  hystart: HyStart,
  'hystart++': HyStartPlus,
  'quick-start': QuickStart,
  off: SlowStart,
};

export function createWindowRule(connection: Connection, sender: AlarmOwner): WindowRule {
  const { algorithm, slowStart, wholeSegments } = connection.settings;
  const start = new SLOW_STARTS[slowStart](connection);
  if (algorithm.written) return new WrittenWindow(connection, start, algorithm.written, sender);
  const Window =
    algorithm.type === 'cubic' && wholeSegments ? LinuxCubicWindow : WINDOW_RULES[algorithm.type as BuiltIn];
  return new Window(connection, start);
}
