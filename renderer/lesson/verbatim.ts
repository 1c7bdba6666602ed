/** For a field that takes code: a phone would give it a capital, and mend its spelling. */
export const VERBATIM = {
  autocomplete: 'off',
  autocapitalize: 'off',
  autocorrect: 'off',
  spellcheck: false,
} as const
