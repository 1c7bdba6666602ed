import { builtin } from './define'

/** The compiler knows this one, so that `arrLit(a:::, x)` can push without copying `a`. */
export const ARRAY_LITERAL = builtin('arrLit(<-elements)', ({ values }) => values)
