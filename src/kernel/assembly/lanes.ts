// Every loop is written once over a lane type V: v128 for two doubles at a time, f64 for tails, strided data and
// the build without SIMD. Addresses count doubles, not bytes.

/** The number of doubles in a V. */
export function lanes<V>(): i32 {
  return sizeof<V>() >> 3;
}

export function get<V>(at: i32): V {
  return load<V>((<usize>at) << 3);
}

export function put<V>(at: i32, value: V): void {
  store<V>((<usize>at) << 3, value);
}

/** x in every lane. */
export function splat<V>(x: f64): V {
  if (isVector<V>()) return <V>f64x2.splat(x);
  else return <V>x;
}

/** The double at a byte address, in every lane. */
export function splatAt<V>(pointer: usize): V {
  if (isVector<V>()) return <V>v128.load64_splat(pointer);
  else return load<V>(pointer);
}

export function plus<V>(a: V, b: V): V {
  if (isVector<V>()) return <V>f64x2.add(<v128>a, <v128>b);
  else return <V>(<f64>a + <f64>b);
}

export function minus<V>(a: V, b: V): V {
  if (isVector<V>()) return <V>f64x2.sub(<v128>a, <v128>b);
  else return <V>(<f64>a - <f64>b);
}

export function times<V>(a: V, b: V): V {
  if (isVector<V>()) return <V>f64x2.mul(<v128>a, <v128>b);
  else return <V>(<f64>a * <f64>b);
}

/** c + a·b, with two roundings. */
export function accumulate<V>(c: V, a: V, b: V): V {
  return plus<V>(c, times<V>(a, b));
}

/** The sum of the lanes. */
export function total<V>(a: V): f64 {
  if (isVector<V>()) return f64x2.extract_lane(<v128>a, 0) + f64x2.extract_lane(<v128>a, 1);
  else return <f64>a;
}

/** The nearest integer, for |a| < 2^51: adding 1.5·2^52 pushes the fraction out of the significand. */
export function nearestInteger<V>(a: V): V {
  const shifter = splat<V>(6755399441055744.0);
  return minus<V>(plus<V>(a, shifter), shifter);
}

/** How many of n contiguous elements the SIMD loop takes. */
export function paired(n: i32, contiguous: bool = true): i32 {
  return ASC_FEATURE_SIMD && contiguous ? n & ~1 : 0;
}

/** The byte address of the double at `at`. Constant offsets from it are free, so the hottest loops use it. */
export function pointer(at: i32): usize {
  return (<usize>at) << 3;
}

export function magnitudeOf<V>(a: V): V {
  if (isVector<V>()) return <V>f64x2.abs(<v128>a);
  else return <V>abs<f64>(<f64>a);
}

/** The greater of two; a NaN in b is passed over. */
export function greaterOf<V>(a: V, b: V): V {
  if (isVector<V>()) return <V>f64x2.pmax(<v128>a, <v128>b);
  else return <f64>a < <f64>b ? b : a;
}

export function greatestLane<V>(a: V): f64 {
  if (isVector<V>()) return greaterOf<f64>(f64x2.extract_lane(<v128>a, 0), f64x2.extract_lane(<v128>a, 1));
  else return <f64>a;
}

/** The doubles at p and, in a second lane, `apart` bytes further on. */
export function gather<V>(p: usize, apart: usize): V {
  if (isVector<V>()) return <V>v128.load64_lane(p + apart, v128.load64_zero(p), 1);
  else return load<V>(p);
}

/** Stores the lanes where `gather` loads them. */
export function scatter<V>(p: usize, apart: usize, value: V): void {
  if (isVector<V>()) {
    v128.store64_lane(p, <v128>value, 0);
    v128.store64_lane(p + apart, <v128>value, 1);
  } else store<V>(p, value);
}
