package job

import "github.com/okabe-walls/okabe/internal/slide"

// SiteShaking is the earthquake for which the wall's displacement was found.
func (r *CheckResult) SiteShaking() slide.Shaking { return r.Input.Earthquake.siteShaking() }
