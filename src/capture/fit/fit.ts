// From a diagnosis to a short scenario that behaves like the connection.
import { readScenario } from '../../scenario/read';
import type { Diagnosis } from '../diagnosis';
import { within } from '../slices';
import { lossQuestion } from './losses';
import { queueQuestion, rateQuestion, rttQuestion } from './path';
import { ackQuestion, windowQuestion } from './receiver';
import { MARGIN, Search } from './search';
import { algorithmQuestion, stackSettings, startQuestion, timerQuestion } from './sender';
import { answer, type Setting } from './setting';
import { surveyOf } from './survey';
import { scenarioText, settingsText } from './text';
import { writesQuestion } from './writes';

const SURVEY_SHARE = 0.3;

/** A guess is worth no more than a placeholder if another fits as well. */
function withRivals(settings: Setting[], rivals: string[]): Setting[] {
  const why = `the capture does not show it, and ${rivals.join(' and ')} ${rivals.length > 1 ? 'fit' : 'fits'} as well`;
  return settings.map((setting) =>
    setting.key === 'algorithm' && rivals.length > 0 ? { ...setting, ground: 'placeholder', why } : setting,
  );
}

/** Gives the scenario's text, and yields the share that is done. `capturePath` is relative to the scenario. */
export function* fitting(diagnosis: Diagnosis, capturePath: string): Generator<number, string> {
  const survey = yield* within(0, SURVEY_SHARE, surveyOf(diagnosis));
  const writes = writesQuestion(survey);
  const algorithms = algorithmQuestion(diagnosis);
  const questions = [
    [answer(...stackSettings(diagnosis))],
    writes.question,
    rateQuestion(survey),
    rttQuestion(survey),
    algorithms,
    startQuestion(survey),
    windowQuestion(survey),
    queueQuestion(survey),
    lossQuestion(survey, writes.segments),
    ackQuestion(survey),
    timerQuestion(diagnosis),
  ];
  const search = new Search(questions, survey.course);
  yield* within(SURVEY_SHARE, 1, search.run());

  const place = questions.indexOf(algorithms);
  const misfits = yield* search.misfitsOf(place, 1);
  const own = algorithms.indexOf(search.chosen[place]);
  const rivals = algorithms.filter((_, at) => at !== own && !(misfits[at] > misfits[own] + MARGIN));
  const settings = withRivals(
    search.chosen.flatMap((each) => each.settings),
    rivals.map(({ settings: [algorithm] }) => String(algorithm.value)),
  );
  const warned = readScenario(settingsText(settings)).diagnostics.map(({ code }) => code);
  return scenarioText(diagnosis, capturePath, settings, warned);
}
