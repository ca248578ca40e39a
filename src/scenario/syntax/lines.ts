/** Turns offsets into lines and columns, both counted from 0, and back. */
export class Lines {
  private readonly starts = [0];

  constructor(readonly text: string) {
    for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length);
  }

  position(offset: number): { line: number; column: number } {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, column: Math.max(0, offset - this.starts[low]) };
  }

  start(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** With its line break. */
  textOf(line: number): string {
    return this.text.slice(this.start(line), this.start(line + 1));
  }
}
