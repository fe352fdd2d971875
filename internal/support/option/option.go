// Package option applies the functional options of the public packages.
package option

// Apply has each option change the settings, in order. A nil option changes nothing.
func Apply[S any, O ~func(*S)](settings *S, options []O) {
	for _, option := range options {
		if option != nil {
			option(settings)
		}
	}
}
