import { createRequire } from "node:module";
import type { Libraries } from "./libraries.js";

function lazily<T>(name: string): () => T {
  return () => createRequire(import.meta.url)(name) as T;
}

/** Each package is loaded when it is first used. */
export const NODE_LIBRARIES: Libraries = {
  csv: lazily("csv-parse/sync"),
  gzip: lazily("fflate"),
  json: lazily("lossless-json"),
  npy: lazily("npyjs"),
};
