import type { Keep, Source, Version } from '../../panel/protocol';
import { areSameFiles, isAlgorithmFile, withCapturesUnread } from '../../scenario/files/content';

interface Versions<Each> {
  keep: Keep;
  current?: Each;
  previous?: Each;
  pinned?: Each;
}

/** As they are stored. A version without an algorithm file is just its text. */
export type Texts = Versions<string | Version>;

function mapped<From, To>(
  { keep, current, previous, pinned }: Versions<From>,
  change: (each: From) => To,
): Versions<To> {
  const of = (each?: From): To | undefined => (each === undefined ? undefined : change(each));
  return { keep, current: of(current), previous: of(previous), pinned: of(pinned) };
}

/** A trace may be megabytes, so after a reload of the window a ghost uses it as it is then. */
function stored({ text, files = {} }: Version): string | Version {
  const algorithms = Object.entries(files).filter(([path]) => isAlgorithmFile(path));
  return algorithms.length > 0 ? { text, files: Object.fromEntries(algorithms) } : text;
}

/** Remembers the scenario and its files as they ran before the last save, or when they were pinned. */
export class EarlierText {
  private versions: Versions<Version>;

  constructor(texts: Texts = { keep: 'nothing' }) {
    this.versions = mapped(texts, (each) => (typeof each === 'string' ? { text: each } : each));
  }

  /** Undefined unless the user has asked to see an earlier run. */
  get kept(): Texts | undefined {
    return this.versions.keep === 'nothing' ? undefined : mapped(this.versions, stored);
  }

  choose(keep: Keep): void {
    this.versions = { ...this.versions, keep, pinned: keep === 'pinned' ? this.versions.current : undefined };
  }

  /** A version has run well. */
  record({ text, files }: Version): void {
    this.versions = {
      ...this.versions,
      previous: this.before({ text, files }),
      current: { text, files: files && withCapturesUnread(files) },
    };
  }

  /** What to show beside a version. */
  beside(version: Version): Pick<Source, 'earlier' | 'keep'> {
    const { keep, pinned } = this.versions;
    const earlier = { nothing: undefined, before: this.before(version), pinned }[keep];
    return { keep, earlier: earlier && { label: keep, ...earlier } };
  }

  /** A save that changes nothing keeps the ghost. A file that only one of the two has was not stored, and counts as unchanged. */
  private before({ text, files }: Version): Version | undefined {
    const { current, previous } = this.versions;
    const isSame =
      text === current?.text && areSameFiles({ ...current.files, ...files }, { ...files, ...current.files });
    return isSame ? previous : current;
  }
}
