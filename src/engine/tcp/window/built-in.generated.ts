// Written by `npm run generate` from src/scenario/keys/built-in-algorithms.ts.
import type { BuiltInName } from '../../../scenario/keys/built-in-algorithms';
import type { WindowRuleClass } from './window-rule';
import { NoWindow } from './no-window';
import { StandardWindow } from './standard';
import { BicWindow } from './bic';
import { CubicWindow } from './cubic';
import { AimdWindow } from './aimd';
import { DecbitWindow } from './decbit';
import { RateAimd } from './rate-aimd';
import { VegasWindow } from './vegas';
import { DctcpWindow } from './dctcp';
import { Bbr } from './bbr/bbr';

export const WINDOW_RULES: Record<BuiltInName, WindowRuleClass> = {
  'none': NoWindow,
  'jacobson88': StandardWindow,
  'tahoe': StandardWindow,
  'reno': StandardWindow,
  'newreno': StandardWindow,
  'sack': StandardWindow,
  'fack': StandardWindow,
  'bic': BicWindow,
  'cubic': CubicWindow,
  'aimd': AimdWindow,
  'decbit': DecbitWindow,
  'rate-aimd': RateAimd,
  'vegas': VegasWindow,
  'dctcp': DctcpWindow,
  'bbr': Bbr,
};
