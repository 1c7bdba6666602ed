// Frames as the debugger shows them. Nothing here runs the program's code.
import type * as shown from '../../core/contract'
import {
  argumentList,
  bindingOf,
  CallFrame,
  showOutline,
  showWhole,
} from '../../kit/scopes/inspect'
import { NO_SITE } from '../../kit/run/routine'
import { inspectValue } from './inspect-values'
import { Dict, List } from './values/collections'
import type { Codec } from './values/encoding'
import { argumentsIn, type Frame, type Runtime } from './runtime'
import { GLOBALS, holderOf, isConstant, type Env } from './compile/scope'
import { Instance, type Value } from './values/values'

const DETAIL_LENGTH = 60

function variable(codec: Codec, name: string, value: Value, scope: number): shown.Variable {
  return { name, value: inspectValue(codec, value), binding: bindingOf(scope, name) }
}

function variableIn(
  env: Env,
  codec: Codec,
  name: string,
  value: Value,
  shadowed?: boolean,
): shown.Variable {
  const type = env.types?.[env.block.slotFor(name)]?.name
  const note = isConstant(name) ? `constant${type ? ` ${type}` : ''}` : type
  const binding = bindingOf(env.id, name)
  return { name, value: inspectValue(codec, value), binding, note, shadowed }
}

/** The blocks that a frame sees, from the inside out. */
function visibleEnvs(frame: Frame): Env[] {
  const envs: Env[] = []
  for (let env: Env | undefined = frame.env; env; env = env.parent) {
    if (env.block.kind !== 'methods') envs.push(env)
  }
  return envs
}

function scopesOf({ codec, globals }: Runtime, frame: Frame): shown.Scope[] {
  const envs = visibleEnvs(frame)
  const { subject } = frame
  const ownCount =
    typeof subject === 'string'
      ? envs.length - 1
      : envs.findIndex((env) => env.block === subject.block) + 1
  const self = selfIn(frame)
  const merged = (name: string, part: Env[]): shown.Scope => ({
    name,
    variables: () =>
      part.flatMap((env) =>
        [...env.entries()].map(([name, value]) =>
          variableIn(env, codec, name, value, holderOf(frame.env, name) !== env),
        ),
      ),
  })
  const table = (
    name: string,
    id: number,
    entries: () => Iterable<[string, Value]>,
  ): shown.Scope => ({
    name,
    variables: () => Array.from(entries(), ([name, value]) => variable(codec, name, value, id)),
  })
  return [
    ownCount > 0 && merged('Locals', envs.slice(0, ownCount).reverse()),
    self !== undefined && {
      ...table('self', self.id, () =>
        [...self.entries()].map(([name, value]) => [`@${name}`, value]),
      ),
      owner: inspectValue(codec, self),
    },
    ownCount < envs.length - 1 && merged('Closure', envs.slice(ownCount, -1).reverse()),
    merged('File', envs.slice(-1)),
    globals.size > 0 && table('Globals', GLOBALS, () => globals),
  ].filter((scope) => scope !== false)
}

export function selfIn({ env }: Frame): Instance | undefined {
  const self = holderOf(env, 'self')?.get('self')
  return self instanceof Instance ? self : undefined
}

function findVariable(
  { codec, globals }: Runtime,
  frame: Frame,
  name: string,
): shown.Variable | undefined {
  const holder = holderOf(frame.env, name)
  if (holder) return variableIn(holder, codec, name, holder.get(name) as Value)
  const self = name.startsWith('@') ? selfIn(frame) : undefined
  const bare = name.replace(/^@+/, '')
  const value = self ? self.get(bare) : globals.get(name)
  if (value === undefined) return undefined
  if (!self) return variable(codec, name, value, GLOBALS)
  return { ...variable(codec, `@${bare}`, value, self.id), name }
}

/** See `Machine.reader`. */
export function readerOf(runtime: Runtime, name: string): () => shown.Value | undefined {
  const { codec, stack } = runtime
  if (/^[@$]|^class$/.test(name)) return () => findVariable(runtime, stack.top, name)?.value
  return () => {
    for (let env: Env | undefined = stack.top.env; env; env = env.parent) {
      const value = env.get(name)
      if (value !== undefined) return inspectValue(codec, value)
    }
    return undefined
  }
}

/** As a call would give them: by position for as long as that is possible, and then by name. */
function argumentsOf(codec: Codec, frame: Frame, isOutline: boolean): string | undefined {
  const { subject } = frame
  if (typeof subject === 'string') return undefined
  const values = frame.given ?? argumentsIn(frame.envOf(subject.block), subject)
  const show = isOutline ? showOutline : showWhole
  const textOf = (value: Value): string => show(inspectValue(codec, value))
  let isNamed = false
  const texts = subject.signature.formals.flatMap(({ name, spread }, slot) => {
    const value = values[slot]
    isNamed ||= value === undefined || spread !== undefined
    if (value === undefined || (subject.isMethod && slot === 0)) return []
    // The call can change the array or the dict that has gathered them.
    if (spread && isOutline) return '…'
    if (spread && value instanceof List)
      return value.pick(0, 1, Math.min(value.length, DETAIL_LENGTH)).map(textOf)
    if (spread && value instanceof Dict) return value.entries.size > 0 ? `**${textOf(value)}` : []
    return isNamed ? `${name} = ${textOf(value)}` : textOf(value)
  })
  return argumentList(texts, DETAIL_LENGTH)
}

export function inspectFrame(runtime: Runtime, frame: Frame): shown.Frame {
  const { subject, site } = frame
  return new CallFrame(
    typeof subject === 'string' ? subject : subject.signature.name,
    site === NO_SITE ? undefined : runtime.sites.span(site),
    (isOutline) => argumentsOf(runtime.codec, frame, isOutline),
    () => scopesOf(runtime, frame),
    (name) => findVariable(runtime, frame, name),
  )
}
