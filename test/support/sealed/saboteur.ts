// Makes chosen guessers corrupt. Each runs the real one, and damages its result or all else that it can reach.
import { loadLibrary } from "./bundle.js";
import { junkOf, seeded } from "./junk.js";

/** The names of all guessers that a proved function can reach. */
export const guessers = new Set();

/** The sabotage that is under way. */
let current;

const isObject = (x) => typeof x === "object" && x !== null;
const isPlain = (x) => isObject(x) && Object.getPrototypeOf(x) === Object.prototype;

const intercept = (name, args, work) => (current ? current.call(name, args, work) : work(args));

function wrapFunction(name, real) {
  guessers.add(name);
  return function (...args) {
    return intercept(name, [this, ...args], ([self, ...rest]) => real.apply(self, rest));
  };
}

function wrapClass(name, Real, privateMethods) {
  guessers.add(name);
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(Real.prototype))) {
    if (typeof value === "function" && key !== "constructor" && !privateMethods.includes(key))
      Real.prototype[key] = wrapFunction(`${name}.${key}`, value);
  }
  return new Proxy(Real, {
    construct: (_, args, target) => intercept(name, args, (given) => Reflect.construct(Real, given, target)),
  });
}

const wrapped = new Map();
function wrap(name, value, privateMethods) {
  if (wrapped.has(name)) return wrapped.get(name);
  let result = value;
  if (typeof value === "function")
    result = /^class\b/.test(value.toString()) ? wrapClass(name, value, privateMethods) : wrapFunction(name, value);
  else if (isPlain(value))
    result = Object.freeze(Object.fromEntries(Object.entries(value).map(([k, x]) => [k, wrap(`${name}.${k}`, x, [])])));
  wrapped.set(name, result);
  return result;
}

export const library = await loadLibrary({ wrap, onFree: (mark) => current?.forget(mark) });
const { Dense, Fixed, memory } = library;
memory.poisonFreedMemory();

/** Where a store starts in the kernels' memory; undefined for an array. */
function addressOf(store) {
  if (Array.isArray(store)) return undefined;
  return isObject(store) ? addressOf(Object.values(store)[0]) : store;
}

/** A corrupt guesser holds on to what its first calls gave it, and its last. */
const MOST_RETAINED = 12;
/** A run with more calls of guessers and callbacks is taken to be endless. */
const MOST_CALLS = 200_000;

class Sabotage {
  /** The guessers that were called, and the count of all calls. */
  called = new Set();
  count = 0;
  retained = [];
  undo = [];
  hooked = new WeakSet();
  /** What lies in the kernels' memory, by address. To write to it once it is freed would be scribbling on the heap. */
  live = new Map();
  freed = new WeakSet();
  highest = -1;

  constructor({ guesser = undefined, target = "result", junk = "slight", seed = 1, calls = 1, share = 1 }) {
    this.random = seeded(seed);
    Object.assign(this, { guesser, target, calls, share, junk: junkOf(this.random)[junk] });
  }

  call(name, args, work) {
    this.called.add(name);
    this.tick();
    // Guessers share modules, so any of them may have the tracker that another was given.
    const tracker = this.target === "reach" && args.find((arg) => isPlain(arg) && "correct" in arg);
    if (tracker) this.walk((this.tracker = tracker), new Set(), () => undefined);
    if (this.guesser !== name && this.guesser !== "all") return work(args);
    const given = args.map((arg) => this.hook(arg, true));
    const result = this.hook(work(given), false);
    if (this.target === "result") return this.isDue() ? this.damage(result) : result;
    this.retain([args, result]);
    if (this.isDue()) {
      // The fresh result is left for a later call, so that it passes whatever check comes first.
      const seen = new Set([result]);
      for (const x of [args, this.tracker, ...this.retained.slice(0, -1)]) this.damage(x, seen);
    }
    return result;
  }

  tick() {
    if (++this.count > MOST_CALLS) throw new Error("an endless loop");
  }

  isDue() {
    return this.random() < this.calls;
  }

  retain(x) {
    this.walk(x, new Set(), () => undefined);
    if (this.retained.push(x) > MOST_RETAINED) this.retained.splice(MOST_RETAINED / 2, 1);
  }

  /** Listens to the functions in an argument, which are callbacks, or in a result, which are the guesser's own. */
  hook(x, isCallback) {
    if (typeof x === "function") return this.hooked.has(x) ? x : this.hookFunction(x, isCallback);
    if (!(isPlain(x) || Array.isArray(x)) || "bulk" in x || "store" in x || Object.isFrozen(x) || this.hooked.has(x))
      return x;
    this.hooked.add(x);
    for (const key of Object.keys(x)) this.write(x, key, this.hook(x[key], isCallback));
    return x;
  }

  hookFunction(real, isCallback) {
    const hooked = (...args) => {
      this.tick();
      const isSent = isCallback && this.target === "result" && this.isDue();
      const result = real(...(isSent ? this.damage(args) : args));
      if (this.target === "reach") this.retain([result]);
      return isCallback === (this.target === "reach") && this.isDue() ? this.damage(result) : result;
    };
    this.hooked.add(hooked);
    return hooked;
  }

  write(object, key, value) {
    if (Object.is(object[key], value) || Object.isFrozen(object)) return;
    this.undo.push([object, key, object[key]]);
    object[key] = value;
  }

  forget(mark) {
    if (mark > this.highest) return;
    for (const [x, address] of this.live) if (address >= mark && this.live.delete(x)) this.freed.add(x);
    this.highest = mark;
  }

  isLive(x, address) {
    if (address === undefined || this.live.has(x)) return true;
    if (this.freed.has(x) || address >= memory.scoped(() => memory.allocate(0))) return !this.freed.add(x);
    this.live.set(x, address);
    this.highest = Math.max(this.highest, address);
    return true;
  }

  /** Visits each object that can be reached and still exists. */
  walk(x, seen, visit) {
    if (!isObject(x) || seen.has(x)) return;
    seen.add(x);
    if (x instanceof Fixed) return void (this.isLive(x, x.at) && visit(x));
    if (x instanceof Dense) return void (this.isLive(x, addressOf(x.store)) && visit(x));
    // An arithmetic is frozen, and a bare view has addresses only.
    if ("bulk" in x || "store" in x) return;
    // A tracker lasts at least as long as the scope in which it is first seen.
    if ("correct" in x && !this.isLive(x, this.live.has(x) || this.freed.has(x) ? 0 : memory.allocate(2))) return;
    if (!ArrayBuffer.isView(x))
      for (const item of x instanceof Map || x instanceof Set ? x.values() : Object.values(x))
        this.walk(item, seen, visit);
    visit(x);
  }

  isChosen() {
    return this.random() < this.share;
  }

  damage(x, seen = new Set(), isListed = false) {
    const { junk } = this;
    if (typeof x === "number") return this.isChosen() ? junk.number(x, isListed) : x;
    if (typeof x === "bigint") return this.isChosen() ? junk.bigint(x) : x;
    if (typeof x === "boolean") return junk.changesShapes && this.isChosen() ? !x : x;
    this.walk(x, seen, (object) => {
      if (object instanceof Fixed) return this.damageFixed(object);
      if (object instanceof Dense) return this.damageDense(object, seen);
      if ("correct" in object) this.misuse(object);
      // A magnitude is well formed only with a significand from 1 to 2.
      if (junk.isFinite && object.m > 0 && "e" in object) return this.write(object, "m", 1 + this.random());
      // A short fraction has no room for a slight change.
      if (typeof object.den === "bigint" && object.den < 1n << 40n && junk.plane === 2)
        for (const key of ["num", "den"]) this.write(object, key, object[key] << 41n);
      const isList = Array.isArray(object) || object instanceof Float64Array;
      for (const key of ArrayBuffer.isView(object) ? object.keys() : Object.keys(object))
        if (!isObject(object[key])) this.write(object, key, this.damage(object[key], seen, isList));
      if (junk.changesShapes && Array.isArray(object) && object.length > 1 && this.isChosen()) {
        this.write(object, object.length - 1, object[0]);
        if (this.random() < 0.5) this.write(object, "length", object.length - 1);
      }
    });
    return x;
  }

  damageDense(a, seen) {
    for (let j = 0; j < a.cols; j++) {
      for (let i = 0; i < a.rows; i++) {
        // A scalar in an array may be shared with another matrix.
        if (addressOf(a.store) === undefined) this.damage(a.get(i, j), seen);
        else if (this.isChosen()) a.set(i, j, this.junk.entry(a.field, a.get(i, j)));
      }
    }
  }

  damageFixed(x) {
    const { top } = x.leading(1);
    for (let k = top; k <= x.bottom; k++) {
      const depth = k === x.bottom && this.junk.plane === 2 && k - top === 1 ? 2 : k - top;
      for (let at = x.plane(k); at < x.plane(k) + x.rows * x.cols; at++)
        if (this.isChosen()) memory.heap[at] = this.junk.limb(memory.heap[at], depth, x.radix / 2);
    }
  }

  /** Damages all that a tracker hands out, and hands it junk. */
  misuse(tracker) {
    memory.scoped(() => {
      const [vectors, values] = [tracker.vectors(), tracker.values(), tracker.leadingResidual(4, -9)].map((x) => {
        const plane = Math.min(this.junk.plane, tracker.bottom);
        const junk = Fixed.zeros(x.rows, x.cols, plane, plane, x.width);
        for (let k = 0; k < x.rows * x.cols; k++) memory.heap[junk.at + k] = this.junk.limb(0, 2, x.radix / 2);
        if (x.limbs > 0) this.damageFixed(x);
        return junk;
      });
      tracker.correct(vectors, values);
    });
  }
}

/**
 * Runs `work` while `guesser`, or "all", damages its `target`: its "result", or all else in "reach". It strikes in a
 * share `calls` of its calls, and then changes a `share` of the values into a kind of `junk`.
 */
export function sabotaged(plan, work) {
  const sabotage = (current = new Sabotage(plan));
  const outcome = { called: sabotage.called, isFinite: sabotage.junk.isFinite };
  try {
    const result = work();
    // The library may have caught the end of a loop.
    sabotage.tick();
    return { ...outcome, result };
  } catch (error) {
    return { ...outcome, error };
  } finally {
    current = undefined;
    for (const [object, key, value] of sabotage.undo.reverse()) Reflect.set(object, key, value);
  }
}
