/**
 * A deep copy of plain data: arrays, typed arrays and records. A guesser is handed such copies, so that nothing it does
 * can change what a proof reads.
 */
export function deepCopy<T>(data: T): T {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return data.map(deepCopy) as T;
  if (ArrayBuffer.isView(data)) return (data as unknown as Float64Array).slice() as T;
  const copy = { ...data };
  for (const key in copy) copy[key] = deepCopy(copy[key]);
  return copy;
}
