package jobtest

// UncheckedWall is held at both ends, on ground that has no strength given.
const UncheckedWall = `
[wall]
height = 12
toe = 0.5
heel = 0.3
stem_base = 0.3
footing_thickness = 0.4
restraint = "both"
[backfill]
unit_weight = 19
phi = 32
[foundation]
embedment = 0.4
`
