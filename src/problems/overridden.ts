import type { Arithmetic } from "../scalar/arithmetic.js";

/** @internal A copy of an arithmetic with some members replaced. A copy of a real one is its own `real`. */
export function overridden<A extends Arithmetic<unknown, unknown>>(field: A, members: Partial<A>): A {
  const copy = {} as A;
  // Descriptors keep a getter lazy, and a hidden member hidden.
  const own: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(members);
  if (field.real === (field as unknown)) own.real = { value: copy };
  const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(field);
  for (const [name, member] of Object.entries(own)) {
    descriptors[name] = { ...member, enumerable: descriptors[name]?.enumerable };
  }
  return Object.freeze(Object.defineProperties(copy, descriptors));
}
