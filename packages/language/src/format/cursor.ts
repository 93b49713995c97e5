import { countUpTo } from '../syntax/syntax.js';
import type { Token } from '../syntax/token.js';
import type { Span } from '../syntax/tree.js';
import type { Comment } from './comments.js';
import { lineOr, newLine, suffix, verbatim, type Doc } from './doc.js';

/**
 * Hands out the tokens of a statement in order, and the gaps between them. A gap brings every comment that has been
 * passed, so none is lost: one that stands where the layout has no gap, as before a comma, moves on to the next.
 */
export class Cursor {
  private next = 0;
  private nextComment = 0;
  /** The characters in all the tokens before each one. */
  private readonly characters = [0];

  constructor(
    private readonly tokens: readonly Token[],
    private readonly comments: readonly Comment[],
    /** Only a comment may end a line. */
    public flat: boolean,
  ) {
    for (const { text } of tokens) this.characters.push((this.characters.at(-1) as number) + text.length);
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.next + ahead];
  }

  take(): Doc {
    return verbatim((this.tokens[this.next++] as Token).text);
  }

  /** A gap where the line may end. With `ahead`, it also brings the comments behind that many more tokens. */
  line(space: '' | ' ', ahead = 0): Doc {
    return this.gap(this.optionalLine(space), ahead);
  }

  /** A gap where the line ends only after a comment. */
  gap(usual: Doc, ahead = 0): Doc {
    const comments = this.takeComments(ahead);
    return comments.length > 0 ? [comments, newLine()] : usual;
  }

  /** The gap before a closing bracket: its comments, which are indented with the contents, and its line break. */
  closing(): [comments: Doc, line: Doc] {
    const comments = this.takeComments(0);
    return comments.length > 0 ? [comments, newLine()] : ['', this.optionalLine('')];
  }

  hasCommentBefore(offset: number): boolean {
    return (this.comments[this.nextComment]?.start ?? offset) < offset;
  }

  hasCommentBetween(start: number, end: number): boolean {
    return (this.comments[countUpTo(this.comments, (comment) => comment.start < start)]?.start ?? end) < end;
  }

  /** How long a part is without its white space, so that the answer does not depend on how it was laid out. */
  size({ start, end }: Span): number {
    const before = (offset: number): number =>
      this.characters[countUpTo(this.tokens, (token) => token.start < offset)] as number;
    return before(end) - before(start);
  }

  private optionalLine(space: '' | ' '): Doc {
    return this.flat ? space : lineOr(space);
  }

  private takeComments(ahead: number): Doc[] {
    const taken: Doc[] = [];
    while (this.hasCommentBefore(this.peek(ahead)?.start ?? Infinity)) {
      const { text, ownLine } = this.comments[this.nextComment++] as Comment;
      taken.push(ownLine || taken.length > 0 ? [newLine(), text] : suffix(` ${text}`));
    }
    return taken;
  }
}
