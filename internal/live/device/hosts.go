package device

import (
	"slices"
	"strings"
)

// soundDevice is one way to a sound card. PortAudio lists a card once for each host API.
type soundDevice struct {
	name, host      string
	inputs, outputs int
	// usualInput and usualOutput mark the defaults of its own host, and usualHost a device of the system's default host.
	usualInput, usualOutput, usualHost bool
}

// quickHost is preferred where it exists. PortAudio's own choice on Windows is MME, at 90 ms each way.
const quickHost = "Windows WASAPI"

// chooseDevices returns the indices of the devices worth offering in one direction, the default first.
func chooseDevices(all []soundDevice, input bool) (chosen []int) {
	serves := func(d soundDevice) bool { return input && d.inputs > 0 || !input && d.outputs > 0 }
	quick := slices.ContainsFunc(all, func(d soundDevice) bool { return d.host == quickHost && serves(d) })
	for i, d := range all {
		// WASAPI also offers what the speakers play as an input.
		if !serves(d) || quick && d.host != quickHost || strings.HasSuffix(d.name, "[Loopback]") {
			continue
		}
		if usual := input && d.usualInput || !input && d.usualOutput; usual && (quick || d.usualHost) {
			chosen = slices.Insert(chosen, 0, i)
		} else {
			chosen = append(chosen, i)
		}
	}
	return chosen
}
