"""The methods that find the optimal radius, and the feasibility test that they rest on.

| Module | Job |
|---|---|
| `problem` | An instance with its vertices numbered, on which all the others work |
| `nearest`, `listed` | The nearest center of each vertex, and its nearest listed site |
| `feasibility` | The greedy that tests a radius, and gives the certificate |
| `search` | Kariv and Hakimi's method |
| `linear/` | The paper's method, written for reading |
| `fast/` | The default method, written for speed |
| `refining` | Better centers at the same radius |
"""
