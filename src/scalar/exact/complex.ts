/** The complex number re + im·i. Over intervals it is a rectangle. */
export interface Complex<R> {
  readonly re: R;
  readonly im: R;
}
