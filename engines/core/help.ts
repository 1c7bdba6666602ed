// What a language tells an editor about itself. It is plain data, so any editor can be set up from it.
// Patterns see one line at a time, with its comments blanked out.
import type { Highlighting } from './contract'

export interface Help {
  topics: Topic[]
  /** By the name of an entry: the other whole words that it describes. */
  spellings?: Record<string, RegExp>
  /** Matches a whole word. A language of one-character commands has none, and no completion. */
  word?: RegExp
  /** Matches a whole name, where one may be several words. */
  name?: RegExp
  /** Symbols that a name may hold. In a word that the program does not define, they part its names. */
  marks?: RegExp
  /** Where `Language.highlighting` does not do so, styles as comments and strings just what is not code. */
  code?: Highlighting
  /** What lies between the two of a pair is indented, and folds. */
  brackets: [open: string, close: string][]
  /** Blocks that words open and close. `middle` ends one part and begins the next, like `else`. */
  blocks?: { open: RegExp; middle?: RegExp; close: RegExp }
  /** Where indentation alone makes blocks. A body follows a `header`, and a `sequel` lines up with a `leader`. */
  offside?: { header: RegExp; sequel: RegExp; leader: RegExp }
  /** Matches a line that goes on with the statement above. It is indented under that, and folds into it. */
  continuation?: RegExp
  definitions?: DefinitionRule[]
  imports?: ImportRule[]
  /** If only some definitions can be imported: matches the line up to the name of one. */
  exported?: RegExp
}

/** A `member` follows a value, as a method does. */
export type TopicKind = 'keyword' | 'operator' | 'function' | 'member' | 'constant' | 'type'

/** Words of one kind. Where a topic with `after` or `before` fits, those without give way. */
export interface Topic {
  kind: TopicKind
  /** What has to be imported to use them. */
  module?: string
  /** Must match the line up to the word, so it ends in `$`. */
  after?: RegExp
  /** Must match the line from the end of the word, so it starts with `^`. */
  before?: RegExp
  /** By the word as it is written. In `text`, backticks mark code. */
  entries: Record<string, [form: string, text: string]>
}

export interface DefinitionRule {
  kind: 'function' | 'type' | 'variable'
  /** Its group `name` is what is defined. */
  pattern: RegExp
  /** If the group is a list, such as parameters: matches each name in it. */
  each?: RegExp
  /** What a use has in front of the name, if the definition lacks it. */
  sigil?: string
}

export interface ImportRule {
  /** Its group `path` names the file, and `alias`, if it has one, is a name for that file. */
  pattern: RegExp
  /** What may have to be added to the path, in the order to try. */
  suffixes?: string[]
  /** What stands for `/` in the path. */
  separator?: string
  /** It is sought only beside the importing file, and not first in the program's folder. */
  isBeside?: boolean
}
