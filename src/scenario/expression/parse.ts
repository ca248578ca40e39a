import type { Span } from '../model';
import { foldWord, quote } from '../syntax/spelling';
import { ExpressionError, type Expression, type Name, type Operator, type Summary } from './syntax';
import { tokenize, type Token } from './tokens';

export const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];
export const SUMMARIES = ['max', 'min', 'mean'];

const joined = (first: { span: Span }, last: { span: Span }): Span => ({ start: first.span.start, end: last.span.end });

/** Recursive descent, from the loosest operator to the tightest. */
class Parser {
  private readonly tokens: Token[];
  private position = 0;

  constructor(private readonly text: string) {
    this.tokens = tokenize(text);
  }

  whole(): Expression {
    const expression = this.either();
    if (this.position < this.tokens.length) this.fail('an operator such as `<` or `and`');
    return expression;
  }

  private either(): Expression {
    return this.chain(['or'], () => this.chain(['and'], () => this.negation()));
  }

  private negation(): Expression {
    const not = this.take('not');
    if (!not) return this.comparison();
    const operand = this.negation();
    return { kind: 'not', operand, span: joined(not, operand) };
  }

  /** `a < b < c` means `a < b and b < c`. */
  private comparison(): Expression {
    let left = this.sum();
    if (this.take('within')) {
      const tolerance = this.sum();
      if (!this.take('of')) this.fail('`of`, as in `goodput within 5% of 1 Mbps`');
      const right = this.sum();
      return { kind: 'within', left, tolerance, right, span: joined(left, right) };
    }
    let result: Expression | undefined;
    for (let symbol; (symbol = this.take(...COMPARISONS));) {
      const right = this.sum();
      const link: Expression = {
        kind: 'binary',
        operator: symbol.text as Operator,
        left,
        right,
        span: joined(left, right),
      };
      result = result
        ? { kind: 'binary', operator: 'and', left: result, right: link, span: joined(result, link) }
        : link;
      left = right;
    }
    return result ?? left;
  }

  private sum(): Expression {
    return this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.operand()));
  }

  private chain(operators: string[], next: () => Expression): Expression {
    let left = next();
    for (let symbol; (symbol = this.take(...operators));) {
      const right = next();
      left = { kind: 'binary', operator: symbol.text as Operator, left, right, span: joined(left, right) };
    }
    return left;
  }

  private operand(): Expression {
    const sign = this.take('-', '(');
    if (sign?.text === '(') return { ...this.either(), span: joined(sign, this.closing()) };
    if (sign) {
      const operand = this.operand();
      return { kind: 'negate', operand, span: joined(sign, operand) };
    }
    const token = this.tokens[this.position];
    if (token?.kind === 'amount') {
      this.position++;
      return token;
    }
    const name = this.name();
    if (this.take('(')) return this.summary(name);
    if (!this.take('at')) return name;
    const next = this.tokens[this.position];
    const inRounds = next?.kind === 'name' && foldWord(next.parts[0].text) === 'round';
    if (inRounds) this.position++;
    const when = this.operand();
    return { kind: 'at', name, when, inRounds, span: joined(name, when) };
  }

  private summary(called: Name): Expression {
    const summary = foldWord(called.parts.map((part) => part.text).join('.'));
    if (!SUMMARIES.includes(summary)) {
      throw new ExpressionError(
        called.span,
        `${quote(summary)} is not a function. There are \`max\`, \`min\` and \`mean\`, as in \`max(a.cwnd)\`.`,
      );
    }
    const name = this.name();
    return { kind: 'summary', summary: summary as Summary, name, span: joined(called, this.closing()) };
  }

  private name(): Name {
    const token = this.tokens[this.position];
    if (token?.kind !== 'name') this.fail('a name or a number');
    this.position++;
    return token;
  }

  private closing(): Token {
    return this.take(')') ?? this.fail('`)`');
  }

  private take(...symbols: string[]): (Token & { kind: 'symbol' }) | undefined {
    const token = this.tokens[this.position];
    if (token?.kind !== 'symbol' || !symbols.includes(token.text)) return undefined;
    this.position++;
    return token;
  }

  private fail(wanted: string): never {
    const token = this.tokens[this.position];
    if (!token)
      throw new ExpressionError(
        this.tokens.at(-1)?.span ?? { start: 0, end: 0 },
        `The expression ends too soon: it needs ${wanted}.`,
      );
    throw new ExpressionError(
      token.span,
      `Here the expression needs ${wanted}, not ${quote(this.text.slice(token.span.start, token.span.end))}.`,
    );
  }
}

/** Throws an `ExpressionError`. */
export const parseExpression = (text: string): Expression => new Parser(text).whole();
