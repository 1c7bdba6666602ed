export const wordsOf = (query: string): string[] => query.toLowerCase().match(/\S+/g) ?? []

export function hasAll(text: string, words: string[]): boolean {
  const lower = text.toLowerCase()
  return words.every((word) => lower.includes(word))
}
