// Finds the keys and values of a scenario, and what each is under. Unlike a YAML parser it gives a useful answer for a
// file that is half typed: brackets may be left open, and a key may still lack its colon.
import { DEEPEST_NESTING } from '../scenario/limits';
import type { Span } from '../scenario/model';
import { mendTypography } from '../scenario/syntax/typography';

export interface Token {
  /** `key` also for a word that stands where a key belongs. An `item` of a list may yet become either. */
  role: 'key' | 'value' | 'item';
  /** Without quotes. */
  text: string;
  span: Span;
  quote: string;
  /** The key that it is under. */
  parent: Token | undefined;
  /** Keys of one map share this. */
  map: object;
  inBrackets: boolean;
  hasColon: boolean;
  /** For a key, where all that is under it ends. */
  extent: number;
}

interface Block {
  indent: number;
  key: Token | undefined;
  /** The map of the keys under it; a dash starts another. */
  map: object;
}

interface Bracket {
  isMap: boolean;
  owner: Token | undefined;
  /** In a map, the key whose value is being read. */
  key?: Token;
}

const QUOTED = /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\n]|'')*'?/y;
const PLAIN = /(?:[^\s:#]|:(?=\S)|(?<=\S)#|[ \t]+(?=[^\s#:]|:\S))+/y;
const PLAIN_IN_BRACKETS = /(?:[^\s:#,[\]{}]|:(?=[^\s,[\]{}])|(?<=\S)#|[ \t]+(?=[^\s#:,[\]{}]))+/y;
const SKIPPED = /[ \t\r\ufeff]+|#.*|[&!]\S*/y;
const COLON = /[ \t]*:/y;

class Scanner {
  readonly tokens: Token[] = [];
  private readonly blocks: Block[] = [{ indent: -1, key: undefined, map: {} }];
  private brackets: Bracket[] = [];
  private offset = 0;
  /** The indentation of the line that opened the brackets, or a block of text. */
  private openedAt = 0;
  private inText = false;

  constructor(private readonly text: string) {
    while (this.offset < text.length) this.line();
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0];
    this.offset += found?.length ?? 0;
    return found;
  }

  private line(): void {
    const { text, blocks } = this;
    const start = this.offset + (text[this.offset] === '\ufeff' ? 1 : 0);
    const end = text.includes('\n', start) ? text.indexOf('\n', start) : text.length;
    const content = text.slice(start, end).trimEnd();
    const indent = content.search(/\S/);
    if (indent >= 0 && this.inText && indent > this.openedAt) {
      this.add(
        'value',
        content.trim(),
        { start: start + indent, end: start + content.length },
        '',
        blocks.at(-1)!.key,
        {},
      );
    } else if (indent >= 0 && !/^(\s*#|---|\.\.\.|%)/.test(content)) {
      this.inText = false;
      // A line that is back at the level of an open bracket's key has left that bracket behind.
      const isJson = blocks.length === 1;
      if (indent <= this.openedAt && !isJson && !/^\s*[\]}]/.test(content)) this.brackets = [];
      if (this.brackets.length === 0) this.openedAt = indent;
      this.contents(start, end);
    }
    this.offset = end + 1;
  }

  private contents(start: number, end: number): void {
    const { text, blocks } = this;
    let role: Token['role'] = 'key';
    for (this.offset = start; this.offset < end;) {
      if (this.take(SKIPPED)) continue;
      const at = this.offset;
      const character = text[at];
      const inBrackets = this.brackets.length > 0;
      if (!inBrackets && role !== 'value' && character === '-' && /^\s?$/.test(text.slice(at + 1, at + 2))) {
        while (blocks.at(-1)!.indent > at - start) blocks.pop();
        blocks.at(-1)!.map = {};
        role = 'item';
        this.offset++;
      } else if ('[{'.includes(character) || (inBrackets && ']},'.includes(character))) {
        this.bracket(character);
        role = 'value';
      } else if (!inBrackets && role !== 'key' && /^[|>][-+\d]*\s*(#.*)?$/.test(text.slice(at, end))) {
        this.inText = true;
        return;
      } else if (this.scalar(role, at - start)) {
        role = 'value';
      }
    }
  }

  private bracket(character: string): void {
    const top = this.brackets.at(-1);
    const owner = top ? (top.key ?? top.owner) : this.blocks.at(-1)!.key;
    this.offset++;
    if (character === ',') return void (top!.key = undefined);
    if ('[{'.includes(character)) return void this.brackets.push({ isMap: character === '{', owner });
    this.extend(this.brackets.pop()!.owner);
  }

  /** True if it was a key with its colon. */
  private scalar(role: Token['role'], column: number): boolean {
    const { blocks } = this;
    const start = this.offset;
    const top = this.brackets.at(-1);
    const quoted = this.take(QUOTED);
    const written = quoted ?? this.take(top ? PLAIN_IN_BRACKETS : PLAIN);
    if (written === undefined) {
      this.offset++;
      return false;
    }
    const span = { start, end: this.offset };
    const mayBeKey = top ? top.isMap && !top.key : role !== 'value';
    const hasColon = mayBeKey && this.take(COLON) !== undefined;
    const text = quoted ? quoted.slice(1, quoted.length > 1 && quoted.endsWith(quoted[0]) ? -1 : undefined) : written;
    if (!top && role === 'key') while (blocks.at(-1)!.indent >= column) blocks.pop();
    const block = blocks.at(-1)!;
    const own = hasColon || (top && mayBeKey) ? 'key' : top ? (top.isMap ? 'value' : 'item') : role;
    const token = this.add(
      own,
      text,
      span,
      quoted?.[0] ?? '',
      top ? (top.key ?? top.owner) : block.key,
      top ?? block.map,
    );
    token.hasColon = hasColon;
    if (hasColon && top) top.key = token;
    else if (hasColon) blocks.push({ indent: column, key: token, map: {} });
    return hasColon;
  }

  private add(
    role: Token['role'],
    text: string,
    span: Span,
    quote: string,
    parent: Token | undefined,
    map: object,
  ): Token {
    const token = {
      role,
      text,
      span,
      quote,
      parent,
      map,
      inBrackets: this.brackets.length > 0,
      hasColon: false,
      extent: span.end,
    };
    this.tokens.push(token);
    this.extend(parent, span.end);
    return token;
  }

  private extend(key: Token | undefined, end = this.offset): void {
    for (let depth = 0; key !== undefined && depth < DEEPEST_NESTING; key = key.parent, depth++) key.extent = end;
  }
}

export const scan = (text: string): Token[] => new Scanner(mendTypography(text)).tokens;

/** Put at the cursor, so that there is a token to find even where nothing is typed yet. */
export const MARKER = '\ue000';

/** The tokens with `MARKER` at the cursor, and the one that has it, if anything can be written there. */
export function scanAround(text: string, cursor: number): { tokens: Token[]; token?: Token } {
  // Right after a colon, a space must come first.
  if (text[cursor - 1] === ':') return { tokens: [] };
  const tokens = scan(text.slice(0, cursor) + MARKER + text.slice(cursor));
  const token = tokens.find(({ span, text }) => span.start <= cursor && cursor < span.end && text.includes(MARKER));
  return { tokens, token };
}

/** The keys that lead to a token, the outermost first; with the token itself if it is a key. */
export function pathOf(token: Token | undefined): string[] {
  const path: string[] = [];
  for (let key = token; key !== undefined && path.length < DEEPEST_NESTING; key = key.parent)
    if (key.role === 'key') path.push(key.text);
  return path.reverse();
}

/** Where a token's text starts, inside any quote. */
export const textStart = (token: Token): number => token.span.start + token.quote.length;

export const touches = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;
