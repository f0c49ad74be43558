import type { parse as parseCsv } from "csv-parse/sync";
import type { Gunzip } from "fflate";
import type { parse as parseJson } from "lossless-json";
import type { parse as parseNpy } from "npyjs";

/** The parsers of other packages. They are passed in, so that the command loads only those that a file needs. */
export interface Libraries {
  csv(): { parse: typeof parseCsv };
  gzip(): { Gunzip: typeof Gunzip };
  json(): { parse: typeof parseJson };
  npy(): { parse: typeof parseNpy };
}
