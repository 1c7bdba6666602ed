// An array that changes in place, and is quick to change at its front too. JavaScript's own moves all
// the items of a long one at each `shift`, which would make a queue quadratic.

/** Its items are the slots from `head` on. A language's class has these fields itself, to read them directly. */
export interface Deque<T> {
  readonly slots: T[]
  head: number
}

/** Up to this length, moving the items is as quick. */
const SHORT = 64

/** The slots, once they are just the items. For work that goes through all of them. */
export function compacted<T>(deque: Deque<T>): T[] {
  if (deque.head > 0) deque.slots.splice(0, deque.head)
  deque.head = 0
  return deque.slots
}

/** Only for an index in range. */
export function removeSlot<T>(deque: Deque<T>, index: number): T {
  const { slots, head } = deque
  const item = slots[head + index]
  if (head + index === slots.length - 1) slots.pop()
  else if (index === 0) deque.head++
  else slots.splice(head + index, 1)
  if (deque.head > SHORT && 2 * deque.head > slots.length) compacted(deque)
  return item
}

/** Only for an index from 0 to the length. */
export function insertSlot<T>(deque: Deque<T>, index: number, item: T): void {
  const { slots } = deque
  if (index === 0 && deque.head === 0 && slots.length > SHORT) makeRoom(deque)
  if (index === 0 && deque.head > 0) slots[--deque.head] = item
  else slots.splice(deque.head + index, 0, item)
}

function makeRoom<T>(deque: Deque<T>): void {
  const { slots } = deque
  const { length } = slots
  const room = (deque.head = length >> 1)
  for (let at = length - room; at < length; at++) slots.push(slots[at])
  for (let at = length - 1; at >= room; at--) slots[at] = slots[at - room]
}
