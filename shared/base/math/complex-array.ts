import { complex, type Complex } from './complex.ts';

export interface ComplexArray {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export const complexZeros = (length: number): ComplexArray => ({
  re: new Float64Array(length),
  im: new Float64Array(length),
});

export const at = (values: ComplexArray, index: number): Complex => complex(values.re[index], values.im[index]);

export function complexArray(length: number, valueAt: (index: number) => Complex): ComplexArray {
  const values = complexZeros(length);
  for (let index = 0; index < length; index++) {
    const { re, im } = valueAt(index);
    values.re[index] = re;
    values.im[index] = im;
  }
  return values;
}

export const mapComplex = (values: ComplexArray, map: (value: Complex, index: number) => Complex): ComplexArray =>
  complexArray(values.re.length, (index) => map(at(values, index), index));

export const magnitudes = ({ re, im }: ComplexArray): Float64Array =>
  re.map((real, index) => Math.sqrt(real * real + im[index] * im[index]));
