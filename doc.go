// Package okabe designs retaining walls for earthquakes: the earth thrust, a wall's stability,
// the acceleration at which it moves, and how far it moves. It gives the same numbers as the
// okabe command, and checks its inputs in the same way.
//
// Everything is in SI and degrees: m, kN/m³, kPa, m/s, and accelerations in g. Forces are kN, and
// moments kN·m, per metre of wall. A field whose name ends in MM is in millimetres.
//
// An input that is left at its zero value takes its default. Where 0 is not the default, the field
// is a pointer, so that unset differs from 0: write Phi: new(30.0). Each field's tag gives its name
// in files and in docs/inputs.md, which lists every range and default.
//
// Bad input is an *InputError. A wall that fails and a thrust without a solution are results, not
// errors: look at Status. A result that does not exist is nil, and Cause says why.
package okabe
