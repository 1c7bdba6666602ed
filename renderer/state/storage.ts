import * as v from 'valibot'
import { fromJson, toJson } from '../../debugger/protocol/encoding'
import { STORE_VERSION } from './formats'

const Versioned = v.object({ version: v.number() })

/** Versioned records by key, read once at the start and written through. */
export class Storage {
  /** The keys whose latest write did not get through. */
  readonly failed = new Set<string>()
  private readonly texts: Map<string, string>

  constructor(
    stored: Record<string, string>,
    private readonly persist: (key: string, value: string | null) => Promise<void>,
    private readonly onFailure: (error: unknown) => void = () => undefined,
  ) {
    this.texts = new Map(Object.entries(stored))
  }

  keys(prefix: string): string[] {
    const keys = [...this.texts.keys()].filter((key) => key.startsWith(prefix))
    return keys.map((key) => key.slice(prefix.length))
  }

  read<S extends v.GenericSchema>(key: string, schema: S): v.InferOutput<S> | undefined {
    const record = this.parse(key)
    const isOurs = v.is(Versioned, record) && record.version === STORE_VERSION
    const parsed = v.safeParse(schema, record)
    return isOurs && parsed.success ? parsed.output : undefined
  }

  /** `undefined` removes the record. One from a newer Tapedeck is left as it is. */
  write(key: string, record: object | undefined): void {
    const text = record && toJson({ version: STORE_VERSION, ...record })
    const old = this.texts.get(key)
    const isStored = text === old && !this.failed.has(key)
    if (isStored || Number(/^\{"version":(\d+)/.exec(old ?? '')?.[1]) > STORE_VERSION) return
    if (text === undefined) this.texts.delete(key)
    else this.texts.set(key, text)
    this.send(key)
    // That has made room.
    if (text === undefined && old !== undefined) for (const other of this.failed) this.send(other)
  }

  private send(key: string): void {
    this.persist(key, this.texts.get(key) ?? null).then(
      () => this.failed.delete(key),
      (error: unknown) => {
        if (this.failed.size === 0) this.onFailure(error)
        this.failed.add(key)
      },
    )
  }

  private parse(key: string): unknown {
    try {
      return fromJson(this.texts.get(key) ?? 'null')
    } catch {
      return undefined
    }
  }
}
