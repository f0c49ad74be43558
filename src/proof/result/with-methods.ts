/**
 * Gives a record methods that are not enumerable. So it still prints, compares, and is posted to a worker as the plain
 * data that it is.
 */
export function withMethods<Fields extends object, Methods extends object>(
  fields: Fields,
  methods: Methods,
): Fields & Methods {
  for (const [name, value] of Object.entries(methods)) {
    Object.defineProperty(fields, name, { value, writable: true, configurable: true });
  }
  return fields as Fields & Methods;
}
