import { posix } from 'node:path';
import { expect, it, vi } from 'vitest';
import type { Uri } from 'vscode';
import { writeFitted } from '../../src/extension/capture/fitted-file';

const { disk, uriOf, showOpenDialog } = vi.hoisted(() => {
  const uriOf = (path: string) => ({ scheme: 'file', path, toString: () => path }) as Uri;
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

it('asks for a folder if the capture’s cannot be written, and replaces nothing there', async () => {
  const before = { '/locked/up.pcap': 'packets', '/mine/up.pcap': 'other packets', '/mine/UP.tcp.yaml': 'my text' };
  for (const [path, content] of Object.entries(before)) disk.set(path, content);
  showOpenDialog.mockResolvedValue([uriOf('/mine')]);
  await writeFitted(uriOf('/locked/up.pcap'), 1, uriOf('/extension'), async (path) => `observed: ${path}`);
  expect(Object.fromEntries(disk)).toEqual({
    ...before,
    '/mine/up-2.pcap': 'packets',
    '/mine/up-2.tcp.yaml': 'observed: ./up-2.pcap',
  });
});
