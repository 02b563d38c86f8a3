package slide

// rise is a run of samples over which the acceleration grows. Both of its places
// move one way only as ky grows, so each ky takes up the search where the last left it.
type rise struct {
	peak    float64
	step    int32 // the step in which it last crossed ky
	restsBy int32 // the step in which the block last stopped after it
}

// sweep slides a block with one polarity, for one ky after another in ascending order.
type sweep struct {
	ground []ground
	sign   float64
	rises  []rise
}

// slip is one spell of sliding, traced back to the sample before it began.
type slip struct {
	from int
	v, d float64 // what the block's state would have been there; d is also 0 when it began
}

// slide returns the block's displacement, and drops the rises that do not reach ky.
func (s *sweep) slide(ky float64) (total float64) {
	ground, sign := s.ground, s.sign
	var current slip
	var latest *rise // the last to cross ky; nil while the block has not moved
	if sign*ground[0].a > ky {
		latest = &rise{restsBy: int32(len(ground)), step: -1}
	}
	kept := s.rises[:0]
	for _, r := range s.rises {
		if r.peak <= ky {
			continue
		}
		for sign*ground[r.step+1].a <= ky {
			r.step++
		}
		kept = kept[:len(kept)+1]
		kept[len(kept)-1] = r
		step := int(r.step)
		excess, slope := s.forcing(step, ky)
		if excess > 0 {
			continue // the trough before it is above ky too
		}
		// The block is slowest where the acceleration crosses ky: by lost less than at the sample before.
		crossing := -excess / slope
		lost := -excess * crossing / 2
		if latest == nil || s.speed(current, step, ky) <= lost {
			if latest != nil {
				total += s.stop(current, latest, step, ky)
			}
			current = slip{from: step, v: lost, d: -lost * crossing * (1.0 / 3)}
		}
		latest = &kept[len(kept)-1]
	}
	s.rises = kept
	if latest == nil {
		return 0
	}
	end := len(ground) - 1
	if v := s.speed(current, end, ky); v > 0 {
		return total + max(s.distance(current, end, ky), 0) + runOut(v, ky)
	}
	return total + s.stop(current, latest, end-1, ky)
}

func (s *sweep) forcing(step int, ky float64) (excess, slope float64) {
	a := s.sign * s.ground[step].a
	return a - ky, s.sign*s.ground[step+1].a - a
}

// speed returns the block's velocity at a sample, supposing that the slip lasts so long.
func (s *sweep) speed(p slip, at int, ky float64) float64 {
	return p.v + s.sign*(s.ground[at].v-s.ground[p.from].v) - ky*float64(at-p.from)
}

// distance returns how far it has slid by then.
func (s *sweep) distance(p slip, at int, ky float64) float64 {
	n, start := float64(at-p.from), &s.ground[p.from]
	return p.d + s.sign*(s.ground[at].d-start.d-start.v*n) + n*(p.v-ky*n/2)
}

// stop returns the length of a slip that ends after the latest rise, and no later than in step last.
// Its speed changes sign only once in between.
func (s *sweep) stop(p slip, latest *rise, last int, ky float64) float64 {
	first := min(int(latest.step)+1, last)
	step := max(min(int(latest.restsBy), last), first)
	v := s.speed(p, step, ky)
	if v <= 0 && step > first {
		// Gallop back from the last known stop, then bisect.
		moving, resting := step-1, step
		for stride := 2; moving > first && s.speed(p, moving, ky) <= 0; stride *= 2 {
			moving, resting = max(moving-stride, first), moving
		}
		for resting-moving > 1 {
			if middle := (moving + resting) / 2; s.speed(p, middle, ky) > 0 {
				moving = middle
			} else {
				resting = middle
			}
		}
		step = moving
		v = s.speed(p, moving, ky)
	}
	latest.restsBy = int32(step)
	d := s.distance(p, step, ky)
	if excess, slope := s.forcing(step, ky); v > 0 || excess > 0 {
		d += travel(stopTime(v, excess, slope), v, excess, slope)
	}
	if d < 0 {
		return 0 // rounding, in a slip too short to matter
	}
	return d
}
