package calc

import "testing"

func TestSymbols(t *testing.T) {
	for name, want := range map[Symbol]string{
		"gammaSat": "γ_sat", "kh": "k_h", "Ngamma": "N_γ", "H": "H", "theta": "θ", "FSsliding": "FS_sliding",
		"DeltaP": "ΔP", "DeltaPae": "ΔP_ae", "Delta1": "Δ_1", "K0": "K_0",
	} {
		if got := name.String(); got != want {
			t.Errorf("%s: got %s, want %s", string(name), got, want)
		}
	}
}

func TestMessageTakesItsNumbersInOrder(t *testing.T) {
	m := Say("from {} to {}.", KindLength.Of(1), KindLength.Of(2.5))
	if got := m.String(); got != "from 1 to 2.5." {
		t.Errorf("got %q", got)
	}
}

func TestNilRecordAllocatesNothing(t *testing.T) {
	var rec *Record
	var f Formula
	x := 1.0
	if n := testing.AllocsPerRun(10, func() {
		rec.Section("s")
		rec.Step(&f, x, x, x)
		rec.Note("{}", KindLength.Of(x))
		rec.Found("x", "t", KindLength.Of(x), "how")
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
