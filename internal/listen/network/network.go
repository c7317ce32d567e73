// Package network runs small causal neural networks, a frame at a time and without allocating.
package network

import (
	"math"
	"slices"

	"github.com/accompanist/accompanist/internal/listen/dsp"
)

// Layer is a convolution over time: y(t) = Bias + Σ over the taps d of W_d·x(t - d).
type Layer struct {
	// Taps are in frames, rising. A layer whose only tap is 0 is an ordinary dense one.
	Taps    []int
	In, Out int
	// Weights has a row for each output, which holds the weights of each tap in turn.
	Weights, Bias []float32
}

// Network is layers in order. All but the last are followed by max(0, y).
type Network []Layer

// Reach is how many frames before the present one can matter.
func (n Network) Reach() (frames int) {
	for _, layer := range n {
		frames += layer.Taps[len(layer.Taps)-1]
	}
	return frames
}

// Stream is a network with its recent inputs. Before the first frame they are 0.
type Stream struct {
	network Network
	layers  []layerState
	frame   int
}

type layerState struct{ history, gathered, output []float32 }

// NewStream makes one.
func (n Network) NewStream() *Stream {
	s := &Stream{network: n}
	for _, layer := range n {
		frames := layer.Taps[len(layer.Taps)-1] + 1
		s.layers = append(s.layers, layerState{make([]float32, frames*layer.In), make([]float32, len(layer.Taps)*layer.In), make([]float32, layer.Out)})
	}
	return s
}

// Step takes the next frame. The result is valid until the next call.
func (s *Stream) Step(values []float32) []float32 {
	for i := range s.network {
		layer, state := &s.network[i], &s.layers[i]
		if len(layer.Taps) > 1 {
			values = state.gather(layer, values, s.frame)
		}
		copy(state.output, layer.Bias)
		dsp.AddProduct(state.output, layer.Weights, values)
		values = state.output
		if i < len(s.network)-1 {
			Rectify(values)
		}
	}
	s.frame++
	return values
}

// Rectify is max(0, value). It clears whatever has its sign bit set, with no branch to mispredict.
func Rectify(values []float32) {
	for i, value := range values {
		bits := math.Float32bits(value)
		values[i] = math.Float32frombits(bits &^ uint32(int32(bits)>>31))
	}
}

// gather stores a frame, and returns those at the layer's taps side by side.
func (s *layerState) gather(layer *Layer, values []float32, frame int) []float32 {
	frames := len(s.history) / layer.In
	copy(s.history[frame%frames*layer.In:], values)
	for i, tap := range layer.Taps {
		copy(s.gathered[i*layer.In:], s.history[(frame+frames-tap)%frames*layer.In:][:layer.In])
	}
	return s.gathered
}

// Softmax turns logits into chances, in place.
func Softmax(logits []float32) {
	highest, total := slices.Max(logits), float32(0)
	for i, logit := range logits {
		logits[i] = float32(math.Exp(float64(logit - highest)))
		total += logits[i]
	}
	for i := range logits {
		logits[i] /= total
	}
}

// Sigmoid turns one logit into a chance.
func Sigmoid(logit float32) float32 { return float32(1 / (1 + math.Exp(-float64(logit)))) }
