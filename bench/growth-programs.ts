// Model-written programs that repeat one idiom `n` times, and then print `n`, worked out from their data.

/** One that prints something else says what, and gives its input. */
export type Growth = (n: number) => string | { text: string; input: string; output: string }

const jaiva = (start: string, body: string, result: string, n: number): string =>
  `tsea "jaiva/arrays"!\n${start}
colonize i <- 0 | i < ${n} | + ->\n${body}\n<~\nkhuluma(${result})!`
const jaivaOnes = (n: number): string =>
  `maak a <- a_map(a_from("." * ${n}), f~(c) : 1)! maak t <- 0!`

const wal = (start: string, body: string, result: string, n: number): string =>
  `${start}\n[<> i [.. 1 ${n}] ${body}]\n[-> ${result}]`

const awl = (start: string, body: string, result: string, n: number): string =>
  `${start}\nfor (i in 0 -> ${n}) {\n${body}\n}\nprintOut(${result})`
const awlOnes = (n: number): string => `let a = [] let t = 0 for (i in 0 -> ${n}) a <~ 1`

const amethyst = (start: string, body: string, result: string, n: number): string =>
  `${start}\nfor i in range(${n})\n${body}\nend\nprint(${result})`

const pragmash = (start: string, body: string, result: string, n: number): string =>
  `${start}\nfor i (range ${n}) {\n${body}\n}\nputs ${result}`

const pipescript = (start: string, body: string, result: string, n: number): string =>
  `${start}\nset i 0\nloop ${n}\n${body.replace(/^/gm, '  ')}\n  set i | add $i 1\nlog ${result}`
const pipescriptOnes = (n: number): string => `set t 0\nset a | new Array\nloop ${n}\n  push $a 1`

const vsyc = (start: string, body: string, n: number): string =>
  `@declare "t = 0" @declare "x = 0" ${start}\n@for {i} (0, ${n}) {\n${body}\n}\n@print "[#t]"`
const VSYC_COUNT = '@call "::math" (t + x) {t}'

const hashpipe = (start: string, body: string, result: string, n: number): string =>
  `range 0 ${n} | reduce { $i | ${body} } ${start} | ${result}`

const reversing =
  (text: string): Growth =>
  (n) => ({
    text,
    input: 'ab'.repeat(n / 2),
    output: 'ba'.repeat(n / 2),
  })

/** By language and idiom, for an `n` that is a multiple of 100. */
export const GROWTH: Record<string, Record<string, Growth>> = {
  jaiva: {
    push: (n) => jaiva('maak a <-|!', 'a <- a_push(a, a~)!', 'a~', n),
    replace: (n) =>
      jaiva(
        jaivaOnes(n),
        `a <- a_replace(a, i, a[(i + ${n - 1}) % ${n}] + 1)!`,
        `a[${n - 1}] - 1`,
        n,
      ),
    swap: (n) =>
      jaiva(
        jaivaOnes(n),
        `maak j <- i * 7919 % ${n}! maak x <- a[i]! a <- a_replace(a_replace(a, i, a[j]), j, x)! t <- t + x!`,
        't',
        n,
      ),
    pop: (n) => jaiva(jaivaOnes(n), 't <- t + a[a~ - 1]! a <- a_pop(a)!', 't', n),
    queue: (n) => jaiva(jaivaOnes(n), 't <- t + a[0]! a <- a_push(a_shift(a, 1), 1)!', 't', n),
    'push by spreading': (n) => jaiva('maak a <-|!', 'a <- arrLit(a:::, i)!', 'a~', n),
    prepend: (n) => jaiva('maak a <-|!', 'a <- a_unshift(a, i)!', 'a~', n),
    append: (n) => jaiva('maak s <- "a"!', 's <- s + s[s~ - 1]!', 's~ - 1', n),
  },
  wal: {
    push: (n) => wal('[$ a [@ 0]]', '[$ a [@> [$ a] [$ i]]]', `[@$ [$ a] ${n}]`, n),
    replace: (n) =>
      wal(
        `[$ a [.. 0 ${n}]]`,
        '[$ a [@$ [$ a] [$ i] [+ [@$ [$ a] [- [$ i] 1]] 1]]]',
        `[@$ [$ a] ${n}]`,
        n,
      ),
    swap: (n) =>
      wal(
        `[$ a [.. 0 ${n}]]`,
        `[$ j [% [* [$ i] 7919] ${n}]] [$ a [@$ [@$ [$ a] [$ i] [@$ [$ a] [$ j]]] [$ j] [@$ [$ a] [$ i]]]]`,
        '[@$ [$ a] 0]',
        n,
      ),
  },
  awl: {
    push: (n) => awl('let a = []', 'a <~ a["length"]', 'a["length"]', n),
    replace: (n) => awl(awlOnes(n), 'a[i] = a[i - 1] + 1', 'a[-1] - 1', n),
    pop: (n) => awl(awlOnes(n), 't = t + arrayRemoveAt(-1, a)', 't', n),
    queue: (n) => awl(awlOnes(n), 't = t + arrayRemoveAt(0, a)\na <~ 1', 't', n),
    prepend: (n) => awl('let a = []', 'a[0] <~ i', 'a["length"]', n),
    map: (n) => awl('struct M { } let m = new M m[0] = 0', 'm[i + 1] = m[i] + 1', `m[${n}]`, n),
    append: (n) => awl('let s = "a"', 's = s + s[s["length"] - 1]', 's["length"] - 1', n),
  },
  amethyst: {
    push: (n) => amethyst('a = []', 'a.push(len(a))', 'len(a)', n),
    replace: (n) => amethyst(`a = [0] * ${n}`, 'a[i] = a[i - 1] + 1', 'a[-1]', n),
    pop: (n) => amethyst(`a = [1] * ${n}\nt = 0`, 't += a.pop()', 't', n),
    queue: (n) => amethyst(`a = [1] * ${n}\nt = 0`, 't += a.pop(0)\na.push(1)', 't', n),
    prepend: (n) => amethyst('a = []', 'a.insert(0, i)', 'len(a)', n),
    map: (n) => amethyst('m = {}', 'm[f"k{i}"] = len(m)', 'len(m)', n),
    append: (n) => amethyst('s = "a"', 's += s[-1]', 'len(s) - 1', n),
    'append to items': (n) =>
      amethyst('a = ["a", "a"]', 'a[0] += a[1][i // 2]\na[1] = f"{a[1]}b"', 'len(a[1]) - 1', n),
  },
  pragmash: {
    push: (n) => pragmash('set a ""', 'set a (arr $a (count $a))', '(count $a)', n),
    replace: (n) =>
      pragmash(
        `set a (range ${n + 1})`,
        'set a (change $a (+ $i 1) (+ ([] $a $i) 1))',
        `([] $a ${n})`,
        n,
      ),
    pop: (n) =>
      pragmash(`set a (range ${2 * n})`, 'set a (subarr $a 0 (- (count $a) 1))', '(count $a)', n),
    queue: (n) =>
      pragmash(
        `set a (range ${n})`,
        'if not $a "" {\nset a (arr (delete $a 0) (+ ([] $a 0) 1))\n}',
        `([] $a ${n - 1})`,
        n,
      ),
    prepend: (n) => pragmash('set a ""', 'set a (insert $a 0 $i)', '(count $a)', n),
    map: (n) => pragmash('set k0 0', 'set (join k (+ $i 1)) (+ (get (join k $i)) 1)', `$k${n}`, n),
    append: (n) =>
      pragmash('set s a', 'set s (join $s (substr $s (- (len $s) 1)))', '(- (len $s) 1)', n),
    'append a line': (n) =>
      pragmash('set a x', 'set a (join $a "\\n" (count $a))', `([] $a ${n})`, n),
  },
  pipescript: {
    push: (n) => pipescript('set a | new Array', 'push $a | length $a', '| length $a', n),
    replace: (n) =>
      pipescript(
        pipescriptOnes(n + 1),
        'set $a [add $i 1] | add 1 | get $a $i',
        '| add -1 | last $a',
        n,
      ),
    pop: (n) => pipescript(pipescriptOnes(n), 'set t | add $t | pop $a', '$t', n),
    queue: (n) => pipescript(pipescriptOnes(n), 'set t | add $t | shift $a\npush $a 1', '$t', n),
    prepend: (n) => pipescript('set a | new Array', 'unshift $a $i', '| length $a', n),
    map: (n) =>
      pipescript('set m | new Object', 'set $m [add k $i] | add $i 1', `| get $m k${n - 1}`, n),
    append: (n) =>
      pipescript(
        'set s a',
        'set s | add $s | get $s | add -1 | length $s',
        '| add -1 | length $s',
        n,
      ),
  },
  vsyc: {
    push: (n) =>
      vsyc('@declare "a = []"', `@insert "1" {a} @read "array" {a} {[#i], x} ${VSYC_COUNT}`, n),
    queue: (n) =>
      vsyc(
        `@declare "a = []" @for {i} (0, ${n}) { @insert "1" {a} }`,
        `@read "array" {a} {0, x} @remove "[#x]" {a} @insert "1" {a} ${VSYC_COUNT}`,
        n,
      ),
  },
  hashpipe: {
    push: (n) => hashpipe('$(push a 0)', 'push a $i', 'length | $! - 1', n),
    map: (n) => hashpipe('$(obj)', 'extend $(obj "k$i" $i)', 'keys | length', n),
    'map by number': (n) => hashpipe('$(obj)', `extend $(obj $(${n} - $i) $i)`, 'keys | length', n),
    append: (n) => hashpipe('a', '. $($! @ -1)', 'length | $! - 1', n),
  },
  // It has no way to lengthen an array, so a stack is a linked list.
  piped: {
    push: (n) => {
      const numbers = (count: number): string => `[${Array.from({ length: count }, (_, i) => i)}]`
      const text = `@set top=false;
@for i in ${numbers(n / 100)} { @for j in ${numbers(100)} { @set top={place: [i, j], next: top}; } }
@print get(get(top, "next"), "place");`
      return { text, input: '', output: `[${n / 100 - 1}, 98]\n` }
    },
  },
  brainfuck: { push: reversing('>,[>,]<[.<]') },
  befunge: { push: reversing('>~:1+v\n^    _$>:#,_@') },
  abcr: { queue: (n) => ({ text: 'i7A(x 4aBx @Cq', input: `${n}\n`, output: String(n) }) },
}
