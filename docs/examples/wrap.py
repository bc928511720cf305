"""Let `kcenter test` try a program that reads another format: python wrap.py COMMAND...

Here the program reads and writes JSON. Change the two marked places to suit yours.
"""

import json
import subprocess
import sys

numbers = map(int, sys.stdin.read().split())
n, k, s = next(numbers), next(numbers), next(numbers)
weights = {vertex: next(numbers) for vertex in range(1, n + 1)}
edges = [(next(numbers), next(numbers), next(numbers)) for _ in range(n - 1)]
existing = [str(next(numbers)) for _ in range(s)]

# 1. Write the instance as the program wants it.
question = json.dumps({"edges": edges, "weights": weights, "k": k, "existing": existing})

run = subprocess.run(sys.argv[1:], input=question, stdout=subprocess.PIPE, text=True, check=True)

# 2. Find the radius in what it printed.
print(json.loads(run.stdout, parse_float=str)["radius"])
