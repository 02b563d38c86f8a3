"""Mononobe-Okabe for each row, as an engineer would script it: baseline.py IN.csv OUT.csv

It checks no input, and takes kv one way only, with its inertia acting down.
"""
import csv
import sys
from math import atan, cos, radians, sin, sqrt


def thrust(height, gamma, phi, delta, batter, slope, kh, kv):
    phi, delta, batter, slope = radians(phi), radians(delta), radians(batter), radians(slope)
    theta = atan(kh / (1 + kv))
    lean = cos(delta + batter + theta)
    root = sqrt(sin(phi + delta) * sin(phi - theta - slope) / (lean * cos(slope - batter)))
    k = cos(phi - theta - batter) ** 2 / (cos(theta) * cos(batter) ** 2 * lean * (1 + root) ** 2)
    return 0.5 * gamma * height**2 * (1 + kv) * k


def main():
    with open(sys.argv[1], newline="") as source, open(sys.argv[2], "w", newline="") as target:
        rows, out = csv.reader(source), csv.writer(target)
        out.writerow(next(rows) + ["thrust"])
        for row in rows:
            out.writerow(row + [thrust(*map(float, row))])


main()
