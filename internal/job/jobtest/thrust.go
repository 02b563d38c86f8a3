package jobtest

const Sand = "height=6 unit_weight=18 phi=30 "
