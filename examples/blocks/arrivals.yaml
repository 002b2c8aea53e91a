# A Markov-modulated Poisson stream, of rate 1 or 5: the transitions without an arrival, then those with one.
# Block k + 1 of the exponential at --scale T holds the probabilities of k arrivals by the time T.
blocks:
  - [[-1.5, 0.5], [1, -6]]
  - [[1, 0], [0, 5]]
