package job

// MemberActions is the envelope of the stability cases. Shear and moment are each that of greatest size.
type MemberActions struct {
	// Kh is what the members feel: more than the design kh, where that was reduced for movement.
	Kh   float64  `json:"kh" unit:"acceleration"`
	Stem *Actions `json:"stem"`
	Toe  *Actions `json:"toe"`
	Heel *Actions `json:"heel"`
	Key  *Actions `json:"key"`
}
