package hazardfile

import (
	"math"
	"testing"
)

func TestHazardCurveAsPeopleSaveIt(t *testing.T) {
	for text, guessed := range map[string]bool{
		"pga,annual_rate\n0.1,0.02\n0.4,0.001\n":                                              false,
		"0.1 2e-2\n0.4 1e-3\n":                                                                true,
		"x,y\n0.1,0.02\n0.4,0.001\n":                                                          true,
		"\xef\xbb\xbfSite A\r\n\r\nPGA (g);Rate\r\n0,1;0,02\r\n0,4;0,001\r\n":                 false,
		"Return period (years)\tPGA [cm/s²]\n50\t98.0665\n1000\t392.266\n":                    false,
		"pga_gal,Annual frequency of exceeding the PGA\n98.0665,0.02\n392.266,0.001\n":        false,
		"pga,annual_exceedance_probability\n0.1,0.0198013267\n0.4,0.000999500167\n":           false,
		"site,return_period,Peak ground acceleration,rate\n1,50,0.1,0.02\n1,1000,0.4,0.001\n": false,
		"Ground Motion (g),Annual Frequency of Exceedance\n0.1,0.02\n0.4,0.001\n":             false,
		"site,pga,note,rate,source\nA,0.1,,0.02,\nA,0.4,rare,0.001,\n":                        false,
		"```\npga,rate\n0.1,0.02\n0.4,0.001\n```\n":                                           false,
		"pga,Annual rate (2022 model)\n0.1,0.02\n0.4,0.001\n":                                 false,
		"PGA (%g),lambda (1/year)\n10,0.02\n40,0.001\n":                                       false,
	} {
		points, guess, err := Parse("curve.csv", []byte(text))
		if err != nil || len(points) != 2 || guess.IsZero() == guessed ||
			!(math.Abs(points[0].X-0.1)+math.Abs(points[0].Y-0.02)+math.Abs(points[1].X-0.4)+math.Abs(points[1].Y-0.001) < 1e-9) {
			t.Errorf("%q: got %v, %v, %v", text, points, guess, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("pga,annual_rate\n0.1,0.02\n0.4,0.001\n")
	f.Add("Return period (years);PGA [cm/s²]\n50;98,1\n")
	f.Add("0.1 2e-2\n0.4 1e-3\n")
	f.Fuzz(func(t *testing.T, text string) {
		if points, _, err := Parse("curve.csv", []byte(text)); (err == nil) == (len(points) == 0) {
			t.Errorf("%d points, and the error %v", len(points), err)
		}
	})
}
