package verify

import (
	"context"
	"math"
	"strings"

	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/model"
	"github.com/okabe-walls/okabe/internal/motionfile"
)

func movementExamples() []example {
	displacement := func(inputs string) runner { return command(job.DisplacementSchema(), job.Displacement, si, inputs) }
	pulse := func(ctx context.Context, in *job.SlideInput, opts job.Options) (*job.SlideResult, error) {
		return job.Slide(ctx, in, job.Suite{Sources: []motionfile.Source{{Name: "pulse", Data: []byte(strings.Repeat("0.5\n", 51))}}}, opts)
	}
	const rathje = "Rathje et al. (2014), worked example"
	jibson := 10 * math.Pow(10, -2.710+0.424*7) * math.Pow(0.5, 2.335-1.478)
	return []example{
		{"Jibson 2007", wood + ", eq. 9, with its constant corrected to -2.710", displacement("ky=0.2 pga=0.4 magnitude=7 model=jibson2007"), values(
			exact("median", "results.0.median_mm", jibson, "mm"), exact("84th percentile", "results.0.p84_mm", jibson*math.Pow(10, 0.454), "mm"))},
		{"Saygili and Rathje 2008", rathje, displacement("ky=0.1 pga=0.88 pgv=71cm/s model=saygili_rathje2008"), values(
			published("median", "results.0.median_mm", 810, "mm").within(5))},
		{"Rathje and Saygili 2009", rathje, displacement("ky=0.1 pga=0.88 magnitude=6.75 model=rathje_saygili2009"), values(
			published("median", "results.0.median_mm", 1130, "mm").differs("The gap is 0.9 %. Its cause was not found; the coefficients agree with three public programs."))},
		{"Bray and Travasarou 2007", wood + ", figure 10: 30 to 70 mm at half the PGA", displacement("ky=0.2 pga=0.4 magnitude=7 model=bray_travasarou2007"), values(
			published("84th percentile", "results.0.p84_mm", 50, "mm").within(20))},
		{"Rigid block on a rectangular pulse", "exact: (A - ky) A g t² / (2 ky)", command(job.SlideSchema(), pulse, si, "ky=0.2 dt=0.01"), values(
			exact("displacement", "records.0.sliding.0.normal_mm", 1000*0.3*0.5*model.Gravity*0.25/0.4, "mm"),
			exact("Arias intensity", "records.0.arias", math.Pi/2*model.Gravity*0.25*0.5, "m/s"))},
	}
}

func elasticExamples() []example {
	elastic := func(inputs string) runner { return command(job.ElasticSchema(), job.Elastic, si, inputs) }
	const series = "exact: the Fourier series for the problem of Wood (1973)"
	return []example{
		{"Rigid wall, elastic soil", series, elastic("dw=0"), values(
			published("shear ratio", "shear_ratio", 0.98605, "").within(0.001), published("moment ratio", "moment_ratio", 0.56334, "").within(0.0006))},
		{"Basement wall in an earthquake", series + ", and K0 = 1 - sin φ",
			check(si, "wall: height=3 base_width=0.3 top_width=0.3 restraint=base; backfill: unit_weight=19 phi=32; foundation: embedment=0; earthquake: kh=0.3"), values(
				published("thrust", "cases.1.thrust", 171*((1-sin(32))/2+0.3*0.98605), "kN/m").within(0.1))},
	}
}
