package dsp

import (
	"math"

	"gonum.org/v1/gonum/blas"

	"gonum.org/v1/gonum/blas/gonum"
)

// Dot is the inner product of two slices of one length.
func Dot(a, b []float32) float32 { return gonum.Implementation{}.Sdot(len(a), a, 1, b, 1) }

// AddProduct adds to a vector the product of a matrix, which has a row for each of its elements, and another.
func AddProduct(sum, matrix, vector []float32) {
	gonum.Implementation{}.Sgemv(blas.NoTrans, len(sum), len(vector), 1, matrix, len(vector), vector, 1, 1, sum, 1)
}

// Log is the natural logarithm of a positive number to three decimals, several times faster than math.Log.
func Log(x float32) float32 {
	bits := math.Float32bits(x)
	m := math.Float32frombits(bits&0x007FFFFF|0x3F800000) - 1
	return float32(int32(bits>>23)-127)*math.Ln2 + m*(0.98745+m*(-0.40841+m*0.11464))
}

// Hertz is the frequency of a MIDI pitch at A=440.
func Hertz(pitch float64) float64 { return 440 * math.Exp2((pitch-69)/12) }

// Pitch is the MIDI pitch of a frequency at A=440.
func Pitch(hertz float64) float64 { return 69 + 12*math.Log2(hertz/440) }

// Peak returns the offset, within half a bin, of the peak through three magnitudes.
func Peak(below, at, above float32) float64 {
	a, b, c := Log(below+1e-12), Log(at+1e-12), Log(above+1e-12)
	if curve := a - 2*b + c; curve < 0 {
		return min(0.5, max(-0.5, float64((a-c)/(2*curve))))
	}
	return 0
}
