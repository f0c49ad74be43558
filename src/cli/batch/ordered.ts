/** Hands on results in the order in which their work was added, each as soon as it can, with a bound on the backlog. */
export class OrderedQueue<T> {
  private readonly backlog: { done: Promise<void>; size: number }[] = [];
  private last = Promise.resolve();
  private size = 0;

  constructor(
    private readonly use: (result: T) => void | Promise<void>,
    private readonly most: { readonly count: number; readonly size: number },
  ) {}

  /**
   * Resolves when there is room for more. `result` must not reject; a failure of `use` comes out here or in `drain`.
   */
  async add(result: Promise<T>, size: number): Promise<void> {
    this.last = this.last.then(async () => this.use(await result));
    this.last.catch(() => undefined);
    this.backlog.push({ done: this.last, size });
    this.size += size;
    while (this.backlog.length >= this.most.count || (this.size > this.most.size && this.backlog.length > 1)) {
      const oldest = this.backlog.shift()!;
      await oldest.done;
      this.size -= oldest.size;
    }
  }

  /** Resolves when all results have been handed on. */
  drain(): Promise<void> {
    return this.last;
  }
}
