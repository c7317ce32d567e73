package dsp

import (
	"math"
	"math/bits"
)

// This transform is the project's own because gonum's took two thirds of the time of hearing
// (BenchmarkTransform compares them). It has one size, and does two real signals at once.

type complex32 struct{ re, im float32 }

func (a complex32) times(b complex32) complex32 {
	return complex32{a.re*b.re - a.im*b.im, a.re*b.im + a.im*b.re}
}

var twiddles = func() (table [Size]complex32) {
	for i := range table {
		sine, cosine := math.Sincos(-2 * math.Pi * float64(i) / Size)
		table[i] = complex32{float32(cosine), float32(sine)}
	}
	return table
}()

// reversed is where transform leaves each frequency.
var reversed = func() (table [Size]uint16) {
	for i := range table {
		table[i] = bits.Reverse16(uint16(i)) >> (16 - bits.TrailingZeros(Size))
	}
	return table
}()

// transform is a radix-4 decimation in frequency, in place.
func transform(x *[Size]complex32) {
	const mask = Size - 1
	for quarter, stride := Size/4, 1; quarter > 0; quarter, stride = quarter/4, stride*4 {
		for k := range quarter {
			w1, w2, w3 := twiddles[k*stride&mask], twiddles[2*k*stride&mask], twiddles[3*k*stride&mask]
			for i := k; i < Size; i += 4 * quarter {
				a, b, c, d := &x[i&mask], &x[(i+quarter)&mask], &x[(i+2*quarter)&mask], &x[(i+3*quarter)&mask]
				evenSum, evenGap := complex32{a.re + c.re, a.im + c.im}, complex32{a.re - c.re, a.im - c.im}
				oddSum, oddGap := complex32{b.re + d.re, b.im + d.im}, complex32{b.im - d.im, d.re - b.re}
				*a = complex32{evenSum.re + oddSum.re, evenSum.im + oddSum.im}
				*b = complex32{evenSum.re - oddSum.re, evenSum.im - oddSum.im}.times(w2)
				*c = complex32{evenGap.re + oddGap.re, evenGap.im + oddGap.im}.times(w1)
				*d = complex32{evenGap.re - oddGap.re, evenGap.im - oddGap.im}.times(w3)
			}
		}
	}
}
