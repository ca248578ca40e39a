// From a diagnosis to a short scenario that behaves like the connection.
import { DEFAULT_LIMITS } from '../../scenario/limits';
import { readScenario } from '../../scenario/read';
import { formatNumber } from '../../units/format';
import { CaptureError } from '../connection';
import type { Diagnosis } from '../diagnosis';
import { within } from '../slices';
import { lossQuestion } from './losses';
import { markingQuestion, queueQuestion, rateQuestion, rttQuestion } from './path';
import { ackQuestion, windowQuestion } from './receiver';
import { MARGIN, search, type Outcome } from './search';
import { algorithmsOf, recoveryQuestion, stackSettings, startQuestion, timerQuestion } from './sender';
import { answer, settingsOf, type Question, type Setting } from './setting';
import { surveyOf, type Survey } from './survey';
import { scenarioText, settingsText } from './text';
import { writesQuestion } from './writes';

const SURVEY_SHARE = 0.3;

/** A likelier algorithm gives way to one that fits better by this much. */
const BETTER = 0.005;

/** A run has about four rows for each segment. */
const MOST_SEGMENTS = DEFAULT_LIMITS.rows / 4;

const A_PART = 'Fit a part of the capture: `editcap -c` splits one.';

/** A guess is worth no more than a placeholder if another fits as well. */
function withRivals(settings: Setting[], rivals: string[]): Setting[] {
  const why = `the capture does not show it, and ${rivals.join(' and ')} ${rivals.length > 1 ? 'fit' : 'fits'} about as well`;
  return settings.map((setting) =>
    setting.key === 'algorithm' && rivals.length > 0 ? { ...setting, ground: 'placeholder', why } : setting,
  );
}

/** Causes come before what only repeats the capture, as they are what a "what if" changes. */
function questionsOf(survey: Survey): Question[] {
  const { diagnosis } = survey;
  const writes = writesQuestion(survey);
  return [
    [answer(...stackSettings(survey))],
    rttQuestion(survey),
    windowQuestion(survey),
    markingQuestion(survey),
    lossQuestion(survey, writes.segments),
    rateQuestion(survey),
    writes.question,
    startQuestion(survey),
    queueQuestion(survey),
    ackQuestion(survey),
    timerQuestion(diagnosis),
  ];
}

/**
 * Gives the scenario's text, and yields the share that is done. `capturePath` is relative to the scenario. Throws a
 * `CaptureError` rather than give one that does not run.
 */
export function* fitting(diagnosis: Diagnosis, capturePath: string): Generator<number, string> {
  if (diagnosis.sent / diagnosis.mss > MOST_SEGMENTS)
    throw new CaptureError(
      `The connection spans more than ${formatNumber(MOST_SEGMENTS)} segments, which is too many to simulate. ${A_PART}`,
    );
  const survey = yield* within(0, SURVEY_SHARE, surveyOf(diagnosis));
  const [algorithms, questions] = [algorithmsOf(diagnosis), questionsOf(survey)];
  // Each algorithm has a search of its own, or the other answers would make up for the first one's faults.
  const outcomes: (Outcome & { name: string })[] = [];
  const shareAt = (place: number): number => SURVEY_SHARE + ((1 - SURVEY_SHARE) * place) / algorithms.length;
  for (const [place, { name, setting }] of algorithms.entries()) {
    const searching = search([[answer(setting)], ...questions, recoveryQuestion(diagnosis, name)], survey.course);
    outcomes.push({ name, ...(yield* within(shareAt(place), shareAt(place + 1), searching)) });
  }
  const best = outcomes.reduce((likelier, other) => (other.cost < likelier.cost - BETTER ? other : likelier));
  if (best.cost === Infinity)
    throw new CaptureError(`A run like this connection would pass the simulator’s limits. ${A_PART}`);
  const rivals = outcomes.filter((other) => other !== best && other.cost <= best.cost + MARGIN).map(({ name }) => name);
  const settings = withRivals(settingsOf(best.answers), rivals);
  const warned = readScenario(settingsText(settings)).diagnostics.map(({ code }) => code);
  return scenarioText(diagnosis, capturePath, settings, warned);
}
