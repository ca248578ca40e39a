// Runs and debugs `expect` lines from the Test Explorer.
import * as vscode from 'vscode';
import type { checkServices, Mistake, Verdict } from '../analysis/expect/checks';
import { addressOf, positionOf } from './files/address';
import type { NamedFiles } from './files/named-files';
import { namedVariant, TestTree, textOf } from './test-explorer-tree';
import { Remote } from './worker/rpc';
import type { Services } from './worker/services';
import type { Spawn } from './worker/thread';

/** VS Code lets no one read the results of tests back, so they are published. */
export interface CheckEvent {
  uri: string;
  text: string;
  variant: string | null;
  state: 'passed' | 'failed' | 'errored' | 'skipped';
  message: string;
}

type Outcome = Pick<CheckEvent, 'state' | 'message'> & Pick<Mistake, 'place' | 'inFile'> & { set?: string[] };

const childrenOf = (items: vscode.TestItemCollection): vscode.TestItem[] => [...items].map(([, item]) => item);

const lineageOf = (item: vscode.TestItem): vscode.TestItem[] => [item, ...(item.parent ? lineageOf(item.parent) : [])];

const leavesOf = (item: vscode.TestItem): vscode.TestItem[] =>
  item.children.size === 0 ? [item] : childrenOf(item.children).flatMap(leavesOf);

/** The output is a terminal, which would obey control characters. */
const print = (run: vscode.TestRun, line: string): void => run.appendOutput(`${line.replace(/\p{Cc}+/gu, ' ')}\r\n`);

function outcomeOf(verdict: Verdict | undefined, mistake: Mistake | undefined): Outcome {
  if (verdict?.failed) {
    const { variant, failed, checked, failures } = verdict;
    const lines = failures.map(({ point, values }) => (point && `With ${point}: `) + (values || 'It does not hold.'));
    if (failures[0].point) lines.push(`It fails at ${failed} of ${checked} points.`);
    const subject = namedVariant(variant) ? `${variant}: ` : '';
    return { state: 'failed', message: subject + lines.join('\n'), set: failures[0].set };
  }
  if (mistake) return { state: 'errored', ...mistake };
  if (verdict?.checked) return { state: 'passed', message: '' };
  return { state: 'errored', message: 'This line was not checked: it names something that the runs do not have.' };
}

function locationOf(leaf: vscode.TestItem, { place, inFile }: Outcome): vscode.Location | undefined {
  const file = inFile && addressOf(leaf.uri!, inFile.path);
  if (file) return new vscode.Location(file, positionOf(inFile));
  const range = place ? new vscode.Range(...place) : leaf.range;
  return range && new vscode.Location(leaf.uri!, range);
}

export class TestExplorer {
  private readonly controller = vscode.tests.createTestController('ackclock', 'AckClock');
  private readonly checks = new vscode.EventEmitter<CheckEvent>();
  readonly onDidCheck = this.checks.event;
  private readonly tree: TestTree;
  /** For each test that failed when it last ran, the settings of the first point at which it did. */
  private readonly failures = new WeakMap<vscode.TestItem, string[]>();

  constructor(
    private readonly spawn: Spawn,
    services: Remote<Services>,
    private readonly named: NamedFiles,
  ) {
    this.tree = new TestTree(this.controller, services, named);
  }

  register(): vscode.Disposable {
    const { Run, Debug } = vscode.TestRunProfileKind;
    this.controller.createRunProfile('Run', Run, (request, token) => this.run(request, token), true);
    this.controller.createRunProfile('Debug', Debug, (request) => this.debug(request), true);
    return vscode.Disposable.from(this.tree.register(), this.controller, this.checks);
  }

  /** The leaves that a request means, once the tree has caught up with their files. */
  private async chosen({ include, exclude = [] }: vscode.TestRunRequest): Promise<vscode.TestItem[]> {
    if (!include) await this.tree.discover();
    for (const file of new Set(include?.map((item) => lineageOf(item).at(-1)!))) await this.tree.update(file.uri!);
    const among = (items: readonly vscode.TestItem[], leaf: vscode.TestItem): boolean =>
      lineageOf(leaf).some((item) => items.includes(item));
    return childrenOf(this.controller.items)
      .flatMap(leavesOf)
      .filter((leaf) => (!include || among(include, leaf)) && !among(exclude, leaf));
  }

  private async run(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    const run = this.controller.createTestRun(request);
    const worker = new Remote<typeof checkServices>(this.spawn, 'checks');
    const cancelled = new Promise<null>((resolve) => {
      for (const each of [token, run.token]) each.onCancellationRequested(() => resolve(null));
    });
    const check = async (uri: vscode.Uri): Promise<{ verdicts: Verdict[]; mistake?: Mistake } | null> => {
      const text = await textOf(uri);
      if (text === undefined) throw new Error('The file cannot be read.');
      const files = await this.named.withCapture(uri, await this.named.of(uri, text));
      if (token.isCancellationRequested || run.token.isCancellationRequested) return null;
      return Promise.race([worker.callWithFiles('runChecks', text, files), cancelled]);
    };
    try {
      const leaves = await this.chosen(request);
      for (const leaf of leaves) run.enqueued(leaf);
      for (const file of new Set(leaves.map((leaf) => lineageOf(leaf).at(-1)!))) {
        const own = leaves.filter((leaf) => lineageOf(leaf).includes(file));
        for (const leaf of own) run.started(leaf);
        print(run, vscode.workspace.asRelativePath(file.uri!));
        const result = await check(file.uri!).catch((error: Error) => ({
          verdicts: [] as Verdict[],
          mistake: { message: error.message },
        }));
        for (const leaf of own) {
          const wanted = this.tree.cases.get(leaf);
          const verdict = result?.verdicts.find(({ id, variant }) => id === wanted?.id && variant === wanted.variant);
          this.report(run, leaf, result ? outcomeOf(verdict, result.mistake) : { state: 'skipped', message: '' });
        }
      }
    } finally {
      worker.dispose();
      run.end();
    }
  }

  private report(run: vscode.TestRun, leaf: vscode.TestItem, outcome: Outcome): void {
    const { state, message, set } = outcome;
    if (set) this.failures.set(leaf, set);
    else this.failures.delete(leaf);
    if (state === 'passed' || state === 'skipped') run[state](leaf);
    else run[state](leaf, Object.assign(new vscode.TestMessage(message), { location: locationOf(leaf, outcome) }));
    const { label: text } = lineageOf(leaf).at(-2) ?? leaf;
    const variant = this.tree.cases.get(leaf)?.variant ?? null;
    print(run, [`  ${state}: ${text}`, message || namedVariant(variant)].filter(Boolean).join(' · '));
    this.checks.fire({ uri: leaf.uri!.toString(), text, variant, state, message });
  }

  /** The debugger follows one run: of several, the first that failed. Where there is no telling, it asks. */
  private async debug(request: vscode.TestRunRequest): Promise<void> {
    const leaves = await this.chosen(request);
    if (leaves.length === 0) return;
    const leaf = leaves.find((each) => this.failures.has(each)) ?? (leaves.length === 1 ? leaves[0] : undefined);
    const options = leaf && { variant: this.tree.cases.get(leaf)?.variant ?? undefined, set: this.failures.get(leaf) };
    await vscode.commands.executeCommand('ackclock.debug', (leaf ?? leaves[0]).uri, options);
  }
}
