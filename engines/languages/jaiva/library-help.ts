import type { Topic } from '../../core/help'

/** The paths that hold only names of other libraries. */
const OTHER_PATHS =
  'math/base math/const time/api file/text file/api file/query file/api/query file/text/query'

// prettier-ignore
export const libraryTopics: Topic[] = [
  { kind: 'function', module: 'jaiva/arrays', entries: {
    a_push: ['a_push(arr, element)', 'A new array with the element added at the end.'],
    a_unshift: ['a_unshift(arr, element)', 'A new array with the element added at the front.'],
    a_pushAll: ['a_pushAll(<-params)', 'A new array: the first argument, with all the others added at the end.'],
    a_remove: ['a_remove(arr, n)', 'A new array without the last `n` elements.'],
    a_shift: ['a_shift(arr, n)', 'A new array without the first `n` elements.'],
    a_pop: ['a_pop(array)', 'A new array without the last element.'],
    a_reverse: ['a_reverse(arr)', 'A new array in the opposite order.'],
    a_replace: ['a_replace(arr, i, el)', 'A new array with `el` in place of element `i`.'],
    a_delete: ['a_delete(arr, i)', 'A new array without element `i`.'],
    a_indexOf: ['a_indexOf(arr, el)', 'The position of the first element that equals `el`, or `idk`.'],
    a_from: ['a_from(input, split?)', 'Splits a string into characters, at each separator, or in two at a position.'],
    a_filter: ['a_filter(arr, F~predicate)', 'The elements for which the function returns true.'],
    a_map: ['a_map(arr, F~mapperFunction)', 'An array of the function’s result for each element.'],
    a_forEach: ['a_forEach(arr, F~function)', 'Calls the function with each element, its index and the array.'],
    a_find: ['a_find(arr, F~predicate)', 'All elements for which the function returns true. It gets the element, its index and the array.'],
    a_findFirst: ['a_findFirst(arr, F~predicate)', 'The first element for which the function returns true, or `idk`.'],
    a_findLast: ['a_findLast(arr, F~predicate)', 'The last element for which the function returns true, or `idk`. It searches from the end.'],
    a_apply: ['a_apply(<-params)', 'Passes the first argument, an array, through each of the functions after it. A result that is no array is ignored.'],
    a_reduce: ['a_reduce(arr, F~reducer, initial?)', 'Folds the array into one value, by calling the function with the result so far and each element.'],
  } },
  { kind: 'constant', module: 'jaiva/math', entries: {
    m_pi: ['m_pi', 'π, about 3.14159.'],
    m_e: ['m_e', 'Euler’s number, about 2.71828.'],
    m_tau: ['m_tau', 'Twice π, a full turn in radians.'],
    m_phi: ['m_phi', 'The golden ratio, about 1.61803.'],
  } },
  { kind: 'function', module: 'jaiva/math', entries: {
    m_abs: ['m_abs(value)', 'The number without its sign.'],
    m_floor: ['m_floor(value)', 'Rounds down.'],
    m_ceil: ['m_ceil(value)', 'Rounds up.'],
    m_round: ['m_round(value)', 'Rounds to the nearest whole number; a half goes up.'],
    m_sqrt: ['m_sqrt(value)', 'The square root, as a real.'],
    m_pow: ['m_pow(base, exponent)', 'The power, as a real.'],
    m_log: ['m_log(value, base?)', 'The logarithm, to base 10 unless another is given.'],
    m_sin: ['m_sin(value)', 'The sine of an angle in radians.'],
    m_cos: ['m_cos(value)', 'The cosine of an angle in radians.'],
    m_tan: ['m_tan(value)', 'The tangent of an angle in radians.'],
    m_asin: ['m_asin(value)', 'The angle, in radians, that has this sine.'],
    m_acos: ['m_acos(value)', 'The angle, in radians, that has this cosine.'],
    m_atan: ['m_atan(value)', 'The angle, in radians, that has this tangent.'],
    m_toRad: ['m_toRad(degrees)', 'Turns degrees into radians.'],
    m_toDeg: ['m_toDeg(radians)', 'Turns radians into degrees.'],
    m_random: ['m_random(lower, upper)', 'A random integer, with both ends possible. One argument counts from 0, and none gives a real below 1.'],
  } },
  { kind: 'function', module: 'jaiva/math/utils', entries: {
    m_gcd: ['m_gcd(<-nums)', 'The greatest common divisor of two or more integers.'],
    m_lcm: ['m_lcm(<-nums)', 'The least common multiple of two or more integers.'],
  } },
  { kind: 'function', module: 'jaiva/types', entries: {
    t_num: ['t_num(string, radix?)', 'Reads a number from a string. A leading `0x`, `0b` or `0c` overrides the radix. It gives a long for more than 32 bits, or after an `L`.'],
    t_str: ['t_str(input?, radix?)', 'A value as a string, and an integer in this radix. A boolean gives `yebo` or `aowa`.'],
    t_of: ['t_of(input?)', 'The name of a value’s type, as `typeOf` gives it.'],
  } },
  { kind: 'function', module: 'jaiva/convert', entries: {
    c_stringToNum: ['c_stringToNum(number)', 'Reads a decimal number from a string. Any other text is an error.'],
    c_numToString: ['c_numToString(string)', 'A number or a boolean as a string.'],
  } },
  { kind: 'function', module: 'jaiva/file', entries: {
    f_file: ['f_file(path)', 'Reads a file into a record: an array of its name, folder, lines and permissions.'],
    f_new: ['f_new(path, content, canRead?, canWrite?, canExecute?)', 'Creates a file, and gives false if it exists or cannot be made. It needs permission to write.'],
    f_nameOf: ['f_nameOf(file)', 'The name in a file record.'],
    f_dirOf: ['f_dirOf(file)', 'The folder in a file record.'],
    f_contentOf: ['f_contentOf(file)', 'The array of lines in a file record.'],
    f_permsOf: ['f_permsOf(file)', 'A function that tells whether the file can be read (`"r"`), written (`"w"`) or run (`"x"`), or has just the permissions in a text such as `"r-x"`.'],
  } },
  { kind: 'constant', module: 'jaiva/file', entries: {
    f_this: ['f_this', 'The file record of the running program.'],
    f_name: ['f_name', 'The name of the running program’s file.'],
    f_dir: ['f_dir', 'The folder of the running program.'],
    f_bin: ['f_bin', 'The folder of the running program, like `f_dir`.'],
  } },
  { kind: 'function', module: 'jaiva/time', entries: {
    t_now: ['t_now()', 'The time, in milliseconds since 1970.'],
    t_msToSec: ['t_msToSec(milliseconds)', 'Turns milliseconds into seconds.'],
    t_parseDate: ['t_parseDate(dateString, format?, timezone?)', 'Reads a date as milliseconds since 1970. The format is `yyyy-MM-ddTHH:mm:ss` and the zone UTC, unless they are given.'],
  } },
  { kind: 'constant', module: 'jaiva/time/zone', entries: {
    tz_getAll: ['tz_getAll', 'An array of the ids of all time zones.'],
    TZ_UTC: ['TZ_UTC, TZ_AfricaJohannesburg…', 'The id of a time zone, for `t_parseDate`. Each zone has such a name.'],
  } },
  { kind: 'function', module: 'jaiva/debug', entries: {
    d_emit: ['d_emit(arr?)', 'Raises an error whose message lists the arguments.'],
    d_link: ['d_link(a, b)', 'The same as `linker`.'],
    d_vfs: ['d_vfs()', 'Two arrays: the names that are visible here, and their values.'],
  } },
  { kind: 'function', module: 'jaiva/math/trig', entries: {
    m_atan2: ['m_atan2(y, x)', 'The angle of the point (x, y), in radians.'],
  } },
  { kind: 'function', module: 'jaiva/types/numbers', entries: {
    t_strToByteArr: ['t_strToByteArr(string)', 'The bytes of a string in UTF-8, as integers from 0 to 255.'],
    t_strFromByteArr: ['t_strFromByteArr(<-arr)', 'The string that these bytes are in UTF-8. Spread an array to pass it.'],
    t_dToIEEE754Long: ['t_dToIEEE754Long(double)', 'The 64 bits of a real, as a long.'],
    t_lToIEEE754Double: ['t_lToIEEE754Double(long)', 'The real that has the bits of this long.'],
  } },
  { kind: 'function', module: 'jaiva/strings', entries: {
    s_split: ['s_split(string, char)', 'Splits a string at a character, but not within quotes, parentheses or square brackets. It drops empty pieces.'],
  } },
  { kind: 'constant', module: 'jaiva/time', entries: {
    t_maxTime: ['t_maxTime', 'The largest long.'],
  } },
  { kind: 'function', module: 'jaiva/reflect', entries: {
    r_sGetModifiers: ['r_sGetModifiers(symbol)', 'The modifiers of the variable with this name, as an array of strings.'],
    r_sUnfreeze: ['r_sUnfreeze(symbol)', 'Makes the variable with this name assignable, even a built-in.'],
    r_vPreferArr: ['r_vPreferArr(varRef, newValue?)', 'Does nothing here.'],
    r_fEvalParamsLater: ['r_fEvalParamsLater(funcRef, newValue?)', 'Does nothing here.'],
  } },
  { kind: 'function', module: 'jaiva/file/bytes', entries: {
    f_creader: ['f_creader(filePath)', 'A stream that reads a file: `stream(C_READ)(F_R_BYTE)` gives its next byte.'],
    f_cwriter: ['f_cwriter(filePath, append?)', 'A stream that writes a file, as in `stream(C_WRITE)(F_W_BYTE, 65)`. It adds to the end unless `append` is false, and needs permission to write.'],
  } },
  { kind: 'constant', module: 'jaiva/file/bytes/const', entries: {
    F_R_BYTE: ['F_R_BYTE', 'Reads one byte, as an integer from 0 to 255.'],
    F_W_BYTE: ['F_W_BYTE', 'Writes an integer from 0 to 255 as one byte.'],
    F_R_BOOLEAN: ['F_R_BOOLEAN', 'Reads one byte, which is true unless it is 0.'],
    F_W_BOOLEAN: ['F_W_BOOLEAN', 'Writes a boolean as one byte, 1 or 0.'],
    F_R_INTEGER: ['F_R_INTEGER', 'Reads an integer from four bytes, high byte first.'],
    F_W_INTEGER: ['F_W_INTEGER', 'Writes an integer as four bytes, high byte first.'],
    F_R_LONG: ['F_R_LONG', 'Reads a long from eight bytes, high byte first.'],
    F_W_LONG: ['F_W_LONG', 'Writes a long or an integer as eight bytes, high byte first.'],
    F_R_DOUBLE: ['F_R_DOUBLE', 'Reads a real from eight bytes, high byte first.'],
    F_W_DOUBLE: ['F_W_DOUBLE', 'Writes any number as the eight bytes of a real, high byte first.'],
    F_R_JAVA_UTF8: ['F_R_JAVA_UTF8', 'Reads a string that has its size in two bytes before it.'],
    F_W_JAVA_UTF8: ['F_W_JAVA_UTF8', 'Writes a string with its size in two bytes before it.'],
    F_W_UTF8: ['F_W_UTF8', 'Writes a string in UTF-8. There is no reading in this format.'],
    F_R_BYTES: ['F_R_BYTES', 'Reads an array of `n` bytes, or of as many as are left. There is no writing in this format.'],
  } },
  { kind: 'constant', module: 'jaiva/continuous', entries: {
    C_READ: ['stream(C_READ)(format, n?)', 'The key for reading. That gives the next value, or `idk` if too few bytes are left.'],
    C_WRITE: ['stream(C_WRITE)(format, value)', 'The key for writing a value.'],
    C_FLUSH: ['stream(C_FLUSH)()', 'The key for putting all that was written into the file now.'],
    C_EOF: ['stream(C_EOF)()', 'The key for asking whether a read has come up short.'],
    C_CLOSE: ['stream(C_CLOSE)()', 'The key for closing a stream, after which reading or writing is an error.'],
    C_CLOSED: ['stream(C_CLOSED)()', 'The key for a function that always gives false, even after closing.'],
  } },
  ...OTHER_PATHS.split(' ').map((path): Topic => ({ kind: 'function', module: `jaiva/${path}`, entries: {} })),
]

function bothWays(name: string, names = name): Record<string, RegExp> {
  return Object.fromEntries(
    ['R', 'W'].map((way) => [`F_${way}_${name}`, new RegExp(`^(?:F_)?${way}_(?:${names})$`)]),
  )
}

export const librarySpellings: Record<string, RegExp> = {
  TZ_UTC: /^TZ_[A-Z][\w-]+$/,
  ...bothWays('BYTE'),
  ...bothWays('BOOLEAN', 'BOOLEAN|BOOL'),
  ...bothWays('INTEGER', 'INTEGER|INT'),
  ...bothWays('LONG'),
  ...bothWays('DOUBLE'),
  ...bothWays('JAVA_UTF8', 'JAVA_UTF8|MOD_UTF8'),
  F_W_UTF8: /^(?:F_)?[RW]_(?:UTF_?8|STRING)$/,
  F_R_BYTES: /^(?:F_)?[RW]_BYTES$/,
  C_READ: /^C_INPUT$/,
  C_WRITE: /^C_OUTPUT$/,
  C_EOF: /^C_END_OF_FILE$/,
  C_CLOSE: /^C_(?:END|FINISH)$/,
  C_CLOSED: /^C_(?:ENDED|FINISHED)$/,
}
