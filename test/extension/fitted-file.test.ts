import { posix } from 'node:path';
import { expect, it, vi } from 'vitest';
import type { Uri } from 'vscode';
import { writeFitted } from '../../src/extension/capture/fitted-file';

const { disk, uriOf, showOpenDialog } = vi.hoisted(() => {
  const uriOf = (path: string) => ({ scheme: 'file', path, fsPath: path, toString: () => path }) as Uri;
  return { disk: new Map<string, string>(), uriOf, showOpenDialog: vi.fn() };
});

// A disk on which nothing under /locked can be written.
vi.mock('vscode', () => ({
  Uri: { joinPath: ({ path }: Uri, ...parts: string[]) => uriOf(posix.join(path, ...parts)) },
  window: { showOpenDialog },
  workspace: {
    fs: {
      isWritableFileSystem: () => true,
      readDirectory: async ({ path }: Uri) =>
        [...disk.keys()].filter((file) => posix.dirname(file) === path).map((file) => [posix.basename(file)]),
      stat: ({ path }: Uri) => (disk.has(path) ? Promise.resolve({}) : Promise.reject({ code: 'FileNotFound' })),
      copy: async (from: Uri, to: Uri) => void disk.set(to.path, disk.get(from.path)!),
      async writeFile({ path }: Uri, bytes: Uint8Array) {
        if (path.startsWith('/locked')) throw new Error('permission denied');
        disk.set(path, new TextDecoder().decode(bytes));
      },
    },
  },
}));

const fitTo = (path: string) =>
  writeFitted({ capture: uriOf(path), connection: 1, fit: async (named) => `observed: ${named}` }, uriOf('/extension'));

it.each([
  ['/locked/up.pcap', { '/mine/up-2.tcp.yaml': 'observed: /locked/up.pcap' }],
  ['/extension/examples/up.pcap', { '/mine/up-2.tcp.yaml': 'observed: ./up-2.pcap', '/mine/up-2.pcap': 'packets' }],
])('asks for a folder for the scenario of %s, and replaces nothing there', async (capture, written) => {
  const before = { [capture]: 'packets', '/mine/up.pcap': 'other packets', '/mine/UP.tcp.yaml': 'my text' };
  disk.clear();
  for (const [path, content] of Object.entries(before)) disk.set(path, content);
  showOpenDialog.mockResolvedValue([uriOf('/mine')]);
  await fitTo(capture);
  expect(Object.fromEntries(disk)).toEqual({ ...before, ...written });
});
