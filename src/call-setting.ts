/** @internal A value that holds during a synchronous call, which saves passing it to everything that the call reaches. */
export class CallSetting<V> {
  constructor(public value: V) {}

  /** Runs `work` with this value, and then restores the one before. */
  during<T>(value: V, work: () => T): T {
    const outer = this.value;
    this.value = value;
    try {
      return work();
    } finally {
      this.value = outer;
    }
  }
}
