import type { DisciplineName, DisciplineSettings, QueueLimit } from '../../../scenario/model';
import { DropTail, type Port } from './drop-tail';
import { RandomDrop } from './random-drop';
import { Red } from './red';
import { DecbitGateway } from './decbit';
import { StepQueue } from './step';
import { Codel } from './codel';
import { FairQueue } from './fair-queue';

type Discipline = new (port: Port, settings: DisciplineSettings, limit: QueueLimit) => DropTail;

export const DISCIPLINES: Record<DisciplineName, Discipline> = {
  'drop-tail': DropTail,
  'random-drop': RandomDrop,
  red: Red,
  decbit: DecbitGateway,
  step: StepQueue,
  codel: Codel,
  fq: FairQueue,
  'fq-codel': FairQueue,
};
