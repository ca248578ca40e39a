import { Report } from '../scenario/diagnostic';
import type { ScenarioFile, Variant } from '../scenario/file';
import { areSameFiles, type Files } from '../scenario/files/files';
import { fileSizeLimit } from '../scenario/limits';
import type { Scenario } from '../scenario/model';
import { readScenario } from '../scenario/read';
import { resolveScenario } from '../scenario/resolve/scenario';
import { readSource } from '../scenario/check/source';
import { foldWord } from '../scenario/syntax/spelling';
import type { Value } from '../scenario/check/value';
import { scan, type Token } from './scan';

/** The settings that are in effect in one part of a file. */
export interface Layer {
  written: Value;
  scenario: Scenario;
}

/** One text, with what has been worked out about it so far. An editor asks several things of each version. */
export class Document {
  private static latest: Document | undefined;
  private scanned: Token[] | undefined;
  private read: ScenarioFile | undefined;
  private top: Layer | undefined;

  /** A question about the text alone leaves out `files`. */
  static of(text: string, files?: Files): Document {
    const { latest } = Document;
    const fits = latest?.text === text && (!files || areSameFiles(files, latest.files));
    return fits ? latest : (Document.latest = new Document(text, files ?? {}));
  }

  private constructor(
    readonly text: string,
    readonly files: Files,
  ) {}

  get tokens(): Token[] {
    return (this.scanned ??= this.text.length > fileSizeLimit(this.text) ? [] : scan(this.text));
  }

  get file(): ScenarioFile {
    return (this.read ??= readScenario(this.text, { files: this.files }));
  }

  /** The file without any variant. A value that is wrong counts as not written. */
  get base(): Layer {
    const root = this.top?.written ?? readSource(this.text, [], new Report(), this.files).root;
    return (this.top ??= { written: root, scenario: resolveScenario(root, new Report(), this.files) });
  }

  /** Even if the file has mistakes. */
  get variants(): Variant[] {
    return this.file.variants.length > 0 ? this.file.variants : this.file.at(0).variants;
  }

  /** The variant that a path of keys leads into, if it does, and the rest of the path. */
  split(path: string[]): { variant?: Variant; rest: string[] } {
    if (path.length < 2 || foldWord(path[0]) !== 'variants') return { rest: path };
    return { variant: this.variants.find(({ name }) => name === path[1].normalize()), rest: path.slice(2) };
  }
}
