import type { BuiltInName } from '../../../scenario/keys/built-in-algorithms';
import type { SlowStartName } from '../../../scenario/model';
import type { AlarmOwner } from '../../core/clock';
import type { Connection } from '../connection';
import { WrittenWindow } from '../written/written-window';
import { WINDOW_RULES } from './built-in.generated';
import { SlowStart } from './slow-start';
import type { WindowRule } from './window-rule';
import { LinuxCubicWindow } from './linux-cubic';
import { ByteCountingStart } from './abc';
import { QuickStart } from './quick-start';
import { HyStart } from './hystart';
import { HyStartPlus } from './hystart-plus';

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
    algorithm.type === 'cubic' && wholeSegments ? LinuxCubicWindow : WINDOW_RULES[algorithm.type as BuiltInName];
  return new Window(connection, start);
}
