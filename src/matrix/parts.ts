// A real or complex object, held as its real and imaginary parts.

/** A real part and, unless the whole is real, an imaginary part. */
export interface Parts<M> {
  readonly re: M;
  readonly im: M | null;
}

/** The same operation on each part. */
export function mapParts<A, B>({ re, im }: Parts<A>, image: (part: A) => B): Parts<B> {
  return { re: image(re), im: im === null ? null : image(im) };
}

/** The parts that there are. */
export function listParts<M>({ re, im }: Parts<M>): M[] {
  return im ? [re, im] : [re];
}
