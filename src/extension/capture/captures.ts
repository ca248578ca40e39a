import * as vscode from 'vscode';
import { CapturePanel, type CaptureContext } from '../panel/capture-panel';
import { pickCapture } from './pick';

const VIEW_TYPE = 'ackclock.capture';

/** A read-only editor for captures. It takes a file of any name, since the reader knows one by its content. */
export class Captures {
  private readonly panels = new Set<CapturePanel>();

  constructor(private readonly context: CaptureContext) {}

  register(): vscode.Disposable {
    const provider: vscode.CustomReadonlyEditorProvider = {
      openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
      resolveCustomEditor: ({ uri }, panel) => {
        const plots = new CapturePanel(panel, uri, this.context);
        this.panels.add(plots);
        panel.onDidDispose(() => this.panels.delete(plots));
      },
    };
    // Otherwise each return to its tab would read the file again.
    const webviewOptions = { retainContextWhenHidden: true };
    return vscode.window.registerCustomEditorProvider(VIEW_TYPE, provider, { webviewOptions });
  }

  /** The file that a menu names, or else one that the user picks. */
  async open(target?: unknown): Promise<void> {
    const uri = target instanceof vscode.Uri ? target : await pickCapture(this.context.extensionUri);
    if (uri) await vscode.commands.executeCommand('vscode.openWith', uri, VIEW_TYPE, { preview: false });
  }

  /** The one in front, which a command means before any scenario. */
  get active(): CapturePanel | undefined {
    return [...this.panels].find(({ panel }) => panel.active);
  }
}
