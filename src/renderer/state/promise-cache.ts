/** Remembers answers up to a total size, forgetting the least recently used first. Refusals are not remembered. */
export class PromiseCache<Value> {
  private readonly entries = new Map<string, { answer: Promise<Value>; size: number }>()

  constructor(
    private readonly capacity: number,
    private readonly sizeOf: (value: Value) => number,
  ) {}

  get(key: string, load: () => Promise<Value>): Promise<Value> {
    const entry = this.entries.get(key) ?? this.start(key, load)
    this.entries.delete(key)
    this.entries.set(key, entry)
    return entry.answer
  }

  private start(key: string, load: () => Promise<Value>): { answer: Promise<Value>; size: number } {
    const entry = { answer: load(), size: 0 }
    entry.answer.then(
      (value) => {
        entry.size = this.sizeOf(value)
        this.trim()
      },
      () => this.entries.delete(key),
    )
    return entry
  }

  private trim(): void {
    let total = [...this.entries.values()].reduce((sum, { size }) => sum + size, 0)
    for (const [key, { size }] of this.entries) {
      if (total <= this.capacity) return
      this.entries.delete(key)
      total -= size
    }
  }
}
