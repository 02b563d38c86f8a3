"""Prints a table of random thrust cases, the same ones every time: rows.py COUNT"""
import random
import sys

count = int(sys.argv[1])
uniform = random.Random(1).uniform
print("height,unit_weight,phi,delta,batter,slope,kh,kv")
rows = [
    f"{uniform(2, 10):.2f},{uniform(16, 22):.1f},{uniform(30, 40):.1f},{uniform(0, 20):.1f},"
    f"{uniform(0, 10):.1f},{uniform(1, 10):.1f},{uniform(0, 0.3):.3f},{uniform(0, 0.1):.3f}\n"
    for _ in range(min(count, 1_000_000))
]
for done in range(0, count, len(rows)):  # beyond a million they repeat
    sys.stdout.writelines(rows[: count - done])
