// Posting a large basis entry by entry would cost more than proving it, so each column goes as one string.
import type { Basis } from "../proof/result/basis.js";
import type { Enclosure } from "../proof/result/enclosure.js";
import type { Spectrum } from "../proof/result/spectrum.js";
import type { Complex } from "../scalar/complex.js";

const LEAST_ORDER = 64;
const BASES = ["basis", "leftBasis"] as const;

type PackedBasis = Omit<Basis, "columns"> & { readonly columns: string[] };

function mapBases(spectrum: Spectrum, image: (basis: never) => object): Spectrum {
  if (spectrum.order < LEAST_ORDER) return spectrum;
  const eigenvalues = spectrum.eigenvalues.map((enclosure): Enclosure => {
    const bases = BASES.flatMap((name) => (enclosure[name] ? [[name, image(enclosure[name] as never)] as const] : []));
    return { ...enclosure, ...Object.fromEntries(bases) };
  });
  return { ...spectrum, eigenvalues };
}

function joinColumn(column: readonly Complex<string>[]): string {
  const parts: string[] = [];
  for (const { re, im } of column) parts.push(re, im);
  return parts.join(" ");
}

function splitColumn(text: string): Complex<string>[] {
  const parts = text.split(" ");
  return Array.from({ length: parts.length / 2 }, (_, i) => ({ re: parts[2 * i], im: parts[2 * i + 1] }));
}

/** The fields of a spectrum, ready to be posted. */
export function packSpectrum(spectrum: Spectrum): Spectrum {
  return mapBases(spectrum, (basis: Basis): PackedBasis => ({ ...basis, columns: basis.columns.map(joinColumn) }));
}

/** Undoes `packSpectrum`. Each basis is unpacked when its `columns` are first read, so as not to block the caller. */
export function unpackSpectrum(packed: Spectrum): Spectrum {
  return mapBases(packed, ({ columns: texts, ...rest }: PackedBasis): Basis => {
    let columns: Basis["columns"] | undefined;
    return {
      get columns() {
        return (columns ??= texts.map(splitColumn));
      },
      ...rest,
    };
  });
}
