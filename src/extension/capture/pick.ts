import * as vscode from 'vscode';
import { CAPTURE_ENDINGS } from '../../units/capture-names';

const EXAMPLE = ['examples', 'captures', 'upload.pcap.gz'];
const MOST_FOUND = 500;

interface Item extends vscode.QuickPickItem {
  uri?: vscode.Uri;
}

/** From the workspace, from anywhere, or the example. */
export function pickCapture(extensionUri: vscode.Uri): Promise<vscode.Uri | undefined> {
  const { window, workspace } = vscode;
  const title = 'Open Capture';
  const always: Item[] = [
    { label: 'Browse…', description: 'pcap or pcapng, gzipped or not' },
    {
      label: 'Example',
      description: 'a real upload that overflows a queue',
      uri: vscode.Uri.joinPath(extensionUri, ...EXAMPLE),
    },
  ];
  const picker = Object.assign(window.createQuickPick<Item>(), { title, items: always, busy: true });
  // A large workspace takes long to search, and a virtual one may never answer, so the list does not wait.
  const patterns = CAPTURE_ENDINGS.flatMap((ending) => [ending, `${ending}.gz`]);
  const search = new vscode.CancellationTokenSource();
  void workspace.findFiles(`**/*.{${patterns.join(',')}}`, undefined, MOST_FOUND, search.token).then((found) => {
    if (search.token.isCancellationRequested) return;
    const items = found.map((uri) => ({ label: workspace.asRelativePath(uri), uri }));
    const { activeItems } = picker;
    const separator = { label: 'in the workspace', kind: vscode.QuickPickItemKind.Separator };
    picker.items = [...always, separator, ...items.sort((a, b) => a.label.localeCompare(b.label))];
    if (picker.value === '') picker.activeItems = activeItems;
    picker.busy = false;
  });
  picker.placeholder = 'A file that tcpdump or Wireshark has written';
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      const item = picker.selectedItems.at(0);
      if (!item) return;
      // No filter: a capture may have any name.
      resolve(item.uri ?? window.showOpenDialog({ title }).then((uris) => uris?.[0]));
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      search.cancel();
      picker.dispose();
    });
    picker.show();
  });
}
