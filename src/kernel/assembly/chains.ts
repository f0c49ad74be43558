// The inner loops of the QR and QL sweeps, for guesses only. A chain is a run of small transformations, each on lines
// next to those of the one before: reflectors (v₁, v₂, τ) that step forward, or rotations (c, s) that step back.
// A panel of lines passes through many chains while it is in the cache, and through each while it is in registers.
import { accumulate, gather, get, lanes, minus, plus, pointer, put, scatter, splatAt, times } from "./lanes";
import { reflectLeft, reflectRight } from "./reflect";
import { scratch } from "./scratch";
import { clear } from "./vector";

const PANEL = ASC_FEATURE_SIMD ? 8 : 4;
const PANEL_BYTES = 8 * PANEL;
/** The work area starts with one reflector and one run, for `chaseBulge`. */
const RESERVED = 8;

function reflectorChain<V>(p: usize, link: usize, count: i32): void {
  // prettier-ignore
  let x0 = load<V>(p), x1 = load<V>(p, sizeof<V>()), y0 = load<V>(p, PANEL_BYTES), y1 = load<V>(p, PANEL_BYTES + sizeof<V>());
  for (; count > 0; count--, p += PANEL_BYTES, link += 24) {
    const z0 = load<V>(p, 2 * PANEL_BYTES);
    const z1 = load<V>(p, 2 * PANEL_BYTES + sizeof<V>());
    const v1 = splatAt<V>(link);
    const v2 = splatAt<V>(link + 8);
    const tau = splatAt<V>(link + 16);
    const sum0 = plus<V>(x0, accumulate<V>(times<V>(v2, z0), v1, y0));
    const sum1 = plus<V>(x1, accumulate<V>(times<V>(v2, z1), v1, y1));
    store<V>(p, minus<V>(x0, times<V>(sum0, tau)));
    store<V>(p, minus<V>(x1, times<V>(sum1, tau)), sizeof<V>());
    const t1 = times<V>(tau, v1);
    const t2 = times<V>(tau, v2);
    x0 = minus<V>(y0, times<V>(sum0, t1));
    x1 = minus<V>(y1, times<V>(sum1, t1));
    y0 = minus<V>(z0, times<V>(sum0, t2));
    y1 = minus<V>(z1, times<V>(sum1, t2));
  }
  store<V>(p, x0);
  store<V>(p, x1, sizeof<V>());
  store<V>(p, y0, PANEL_BYTES);
  store<V>(p, y1, PANEL_BYTES + sizeof<V>());
}

/** Stores c·u + s·v at p, where v is the lane group one step before, and returns c·v − s·u. */
function rotateBack<V>(p: usize, u: V, c: V, s: V): V {
  const v = load<V>(p - PANEL_BYTES);
  store<V>(p, accumulate<V>(times<V>(c, u), s, v));
  return minus<V>(times<V>(c, v), times<V>(s, u));
}

function rotationChain<V>(p: usize, link: usize, count: i32): void {
  const w = sizeof<V>();
  // prettier-ignore
  let u0 = load<V>(p), u1 = load<V>(p + w), u2 = load<V>(p + 2 * w), u3 = load<V>(p + 3 * w);
  for (; count > 0; count--, p -= PANEL_BYTES, link += 16) {
    const c = splatAt<V>(link);
    const s = splatAt<V>(link + 8);
    u0 = rotateBack<V>(p, u0, c, s);
    u1 = rotateBack<V>(p + w, u1, c, s);
    u2 = rotateBack<V>(p + 2 * w, u2, c, s);
    u3 = rotateBack<V>(p + 3 * w, u3, c, s);
  }
  store<V>(p, u0);
  store<V>(p + w, u1);
  store<V>(p + 2 * w, u2);
  store<V>(p + 3 * w, u3);
}

/** Copies `height` lines into the panel, which is padded with zeros, or back out of it. */
function movePanel<V>(isBack: bool, height: i32, length: i32, a: i32, lineStep: i32, step: i32): void {
  const panel = scratch + RESERVED;
  if (!isBack) clear(height < PANEL ? PANEL * (length + 1) : PANEL, height < PANEL ? panel : panel + PANEL * length);
  const apart = pointer(lineStep);
  const next = <usize>lanes<V>() * apart;
  for (let k = 0; k < length; k++, a += step) {
    const p = pointer(panel + k * PANEL);
    const line = pointer(a);
    if (height < PANEL) {
      for (let i = 0; i < height; i++) {
        if (isBack) put<f64>(a + i * lineStep, get<f64>(panel + k * PANEL + i));
        else put<f64>(panel + k * PANEL + i, get<f64>(a + i * lineStep));
      }
    } else if (isBack) {
      scatter<V>(line, apart, load<V>(p));
      scatter<V>(line + next, apart, load<V>(p, sizeof<V>()));
      scatter<V>(line + 2 * next, apart, load<V>(p, 2 * sizeof<V>()));
      scatter<V>(line + 3 * next, apart, load<V>(p, 3 * sizeof<V>()));
    } else {
      store<V>(p, gather<V>(line, apart));
      store<V>(p, gather<V>(line + next, apart), sizeof<V>());
      store<V>(p, gather<V>(line + 2 * next, apart), 2 * sizeof<V>());
      store<V>(p, gather<V>(line + 3 * next, apart), 3 * sizeof<V>());
    }
  }
}

// prettier-ignore
function chainLanes<V>(height: i32, length: i32, a: i32, lineStep: i32, step: i32,
  linkSize: i32, links: i32, runs: i32, runCount: i32): void {
  movePanel<V>(false, height, length, a, lineStep, step);
  for (let r = 0; r < runCount; r++, runs += 2) {
    const p = pointer(scratch + RESERVED + PANEL * <i32>get<f64>(runs));
    const count = <i32>get<f64>(runs + 1);
    if (linkSize == 2) rotationChain<V>(p, pointer(links), count);
    else for (let half = 0; half < height; half += PANEL / 2) reflectorChain<V>(p + pointer(half), pointer(links), count);
    links += linkSize * count;
  }
  movePanel<V>(true, height, length, a, lineStep, step);
}

/** `applyChains` for one panel of at most PANEL lines. */
// prettier-ignore
export function chainPanel(height: i32, length: i32, a: i32, lineStep: i32, step: i32,
  linkSize: i32, links: i32, runs: i32, runCount: i32): void {
  if (ASC_FEATURE_SIMD) chainLanes<v128>(height, length, a, lineStep, step, linkSize, links, runs, runCount);
  else chainLanes<f64>(height, length, a, lineStep, step, linkSize, links, runs, runCount);
}

/**
 * Transforms each of `lines` vectors, with entry k of line i at a + i·lineStep + k·step. A run is two doubles, its
 * first entry and its number of links; a link has `linkSize` doubles. The length must be below 2^14 − 2.
 */
// prettier-ignore
export function applyChains(lines: i32, length: i32, a: i32, lineStep: i32, step: i32,
  linkSize: i32, links: i32, runs: i32, runCount: i32): void {
  for (let i = 0; i < lines; i += PANEL) {
    chainPanel(min(PANEL, lines - i), length, a + i * lineStep, lineStep, step, linkSize, links, runs, runCount);
  }
}

/** 2^±700 where squares of this size would underflow or overflow, and otherwise one. */
function scalingFor(size: f64): f64 {
  const huge = 5.260135901548374e210;
  return size < 1e-100 ? huge : size > 1e100 ? 1 / huge : 1;
}

/** Writes the link of the reflector that takes (x, y, z) to (β, 0, 0), and returns β. */
function makeReflector(link: i32, x: f64, y: f64, z: f64): f64 {
  if (y == 0 && z == 0) {
    clear(3, link);
    return x;
  }
  const scaling = scalingFor(abs(x) + abs(y) + abs(z));
  x *= scaling;
  y *= scaling;
  z *= scaling;
  const length = sqrt(x * x + y * y + z * z);
  const beta = x < 0 ? length : -length;
  put<f64>(link, y / (x - beta));
  put<f64>(link + 1, z / (x - beta));
  put<f64>(link + 2, (beta - x) / beta);
  return beta / scaling;
}

/**
 * Chases the bulge whose first column is (x, y, z) from `first` to `last` of the Hessenberg matrix H, of order n.
 * Columns take the earlier reflectors a panel at a time, when the bulge reaches them.
 */
export function chaseBulge(
  n: i32,
  h: i32,
  stride: i32,
  first: i32,
  last: i32,
  x: f64,
  y: f64,
  z: f64,
  links: i32,
): void {
  const v = scratch;
  const run = scratch + 4;
  put<f64>(v, 1);
  put<f64>(run, 0);
  let reached = first;
  for (let k = first, link = links; k < last; k++, link += 3) {
    const size = min(3, last - k + 1);
    if (k + size > reached) {
      const count = min(PANEL, n - reached);
      put<f64>(run + 1, k - first);
      if (k > first) chainPanel(count, k - first + 2, h + first + reached * stride, stride, 1, 3, links, run, 1);
      reached += count;
    }
    if (k == first) makeReflector(link, x, y, z);
    else {
      const bulge = h + k + (k - 1) * stride;
      put<f64>(bulge, makeReflector(link, get<f64>(bulge), get<f64>(bulge + 1), size == 3 ? get<f64>(bulge + 2) : 0));
      for (let i = 1; i < size; i++) put<f64>(bulge + i, 0);
    }
    put<f64>(v + 1, get<f64>(link));
    put<f64>(v + 2, get<f64>(link + 1));
    reflectLeft(size, reached - k, v, get<f64>(link + 2), h + k + k * stride, stride);
    reflectRight(min(k + 3, last) + 1, size, v, get<f64>(link + 2), h + k * stride, stride, scratch + RESERVED);
  }
  put<f64>(run + 1, last - first);
  applyChains(n - reached, last - first + 1, h + first + reached * stride, stride, 1, 3, links, run, 1);
}

/** One QL sweep on d[0..last] and e[0..last − 1], as in guess/solve/ql.ts. */
export function chaseRotations(last: i32, d: i32, e: i32, pivot: f64, links: i32): f64 {
  let bulge = get<f64>(e + last - 1);
  let coupling = bulge;
  let least: f64 = 1;
  for (let k = last - 1; k >= 0; k--, links += 2) {
    const scaling = scalingFor(abs(pivot) + abs(bulge));
    const x = pivot * scaling;
    const y = bulge * scaling;
    const length = sqrt(x * x + y * y);
    const c = length == 0 ? 1 : x / length;
    const s = length == 0 ? 0 : y / length;
    if (k + 1 < last) {
      put<f64>(e + k + 1, length / scaling);
      least = min(least, length / scaling);
    }
    const w = s * (get<f64>(d + k) - get<f64>(d + k + 1)) + 2 * c * coupling;
    put<f64>(d + k + 1, get<f64>(d + k + 1) + s * w);
    put<f64>(d + k, get<f64>(d + k) - s * w);
    pivot = c * w - coupling;
    if (k > 0) {
      bulge = s * get<f64>(e + k - 1);
      coupling = c * get<f64>(e + k - 1);
    }
    put<f64>(links, c);
    put<f64>(links + 1, s);
  }
  put<f64>(e, pivot);
  return least;
}
