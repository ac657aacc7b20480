import { complexZeros, type ComplexArray } from '#base/math/complex-array.ts';

/** A square matrix, row by row. */
export interface ComplexMatrix extends ComplexArray {
  readonly size: number;
}

export function zeroMatrix(size: number): ComplexMatrix {
  const { re, im } = complexZeros(size * size);
  return { size, re, im };
}

/** Writes a times b into `product`, which must be neither. */
export function multiply(size: number, a: ComplexArray, b: ComplexArray, product: ComplexArray): void {
  const { re: aRe, im: aIm } = a;
  const { re: bRe, im: bIm } = b;
  for (let row = 0; row < size * size; row += size) {
    for (let column = 0; column < size; column++) {
      let re = 0;
      let im = 0;
      for (let left = row, right = column; left < row + size; left++, right += size) {
        re += aRe[left] * bRe[right] - aIm[left] * bIm[right];
        im += aRe[left] * bIm[right] + aIm[left] * bRe[right];
      }
      product.re[row + column] = re;
      product.im[row + column] = im;
    }
  }
}

/** Gauss-Jordan in place, without pivoting: a line's matrices are definite. */
export function invert(size: number, { re, im }: ComplexArray): void {
  for (let pivot = 0; pivot < size; pivot++) {
    const top = pivot * size;
    const norm = re[top + pivot] * re[top + pivot] + im[top + pivot] * im[top + pivot];
    const inverseRe = re[top + pivot] / norm;
    const inverseIm = -im[top + pivot] / norm;
    re[top + pivot] = 1;
    im[top + pivot] = 0;
    for (let at = top; at < top + size; at++) {
      const real = re[at];
      re[at] = real * inverseRe - im[at] * inverseIm;
      im[at] = real * inverseIm + im[at] * inverseRe;
    }
    for (let row = 0; row < size * size; row += size) {
      if (row === top) continue;
      const factorRe = re[row + pivot];
      const factorIm = im[row + pivot];
      re[row + pivot] = im[row + pivot] = 0;
      for (let column = 0; column < size; column++) {
        re[row + column] -= factorRe * re[top + column] - factorIm * im[top + column];
        im[row + column] -= factorRe * im[top + column] + factorIm * re[top + column];
      }
    }
  }
}

/**
 * Kron reduction in place: removes the first `count` nodes from a symmetric admittance matrix, of which only the upper
 * triangle is read or written.
 */
export function eliminateNodes({ size, re, im }: ComplexMatrix, count: number): void {
  for (let pivot = 0; pivot < count; pivot++) {
    const top = pivot * size;
    const norm = re[top + pivot] * re[top + pivot] + im[top + pivot] * im[top + pivot];
    const inverseRe = re[top + pivot] / norm;
    const inverseIm = -im[top + pivot] / norm;
    for (let row = pivot + 1; row < size; row++) {
      if (re[top + row] === 0 && im[top + row] === 0) continue;
      const factorRe = re[top + row] * inverseRe - im[top + row] * inverseIm;
      const factorIm = re[top + row] * inverseIm + im[top + row] * inverseRe;
      for (let from = top + row, to = row * size + row; from < top + size; from++, to++) {
        re[to] -= factorRe * re[from] - factorIm * im[from];
        im[to] -= factorRe * im[from] + factorIm * re[from];
      }
    }
  }
}
