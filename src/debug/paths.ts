// Paths as an editor gives them to the debugger.

/** Editors differ in the case of a drive letter, and in its slashes. */
export const comparable = (path: string): string =>
  path.replaceAll('\\', '/').replace(/^[a-z]:/i, (drive) => drive.toLowerCase());

/** A path that a scenario writes, in the form of the launch's `program`: a path of either kind, or an address. */
export function besideProgram(program: string, path: string): string {
  if (/^[a-z]:[\\/]/i.test(path)) return path;
  const [origin = ''] = /^[a-z][a-z\d+.-]+:(\/\/[^/]*)?/i.exec(program) ?? [];
  const parts = /^[\\/]/.test(path) ? [''] : program.slice(origin.length).split(/[\\/]/).slice(0, -1);
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length > 1) parts.pop();
    else if (part !== '.' && part !== '') parts.push(origin ? encodeURIComponent(part) : part);
  }
  return origin + parts.join(program.includes('\\') && !origin ? '\\' : '/');
}
