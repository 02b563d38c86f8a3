package slidejob

// ItemKey has a model's values go by its name, as in jibson2007.median_mm.
func (Displaced) ItemKey() string { return "model" }
