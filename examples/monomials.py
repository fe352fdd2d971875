"""Prints the list sizes of x^a + z·x^b over babybear^4, on a subgroup, at and past the Johnson radius."""
import numpy as np

import rscover

P, N, K = 2013265921, 16, 4
code = rscover.Code(q="babybear^4", n=N, k=K, points="subgroup", digits=True)
x = [pow(31, (P - 1) // N * i, P) for i in range(N)]  # 31 is the least primitive element of the prime field

for a, b in (8, 4), (6, 4), (5, 4):
    for name, z in ("0", [0, 0, 0, 0]), ("1", [1, 0, 0, 0]), ("outside", [0, 1, 0, 0]):
        word = np.outer([pow(point, b, P) for point in x], z)
        word[:, 0] += [pow(point, a, P) for point in x]
        print(a, b, name, *np.cumsum(code.count(word % P, radius=11))[9:])
