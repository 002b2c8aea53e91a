# Example 5 of the paper on matrix-analytic methods for stochastic fluid-fluid models: two levels that move alike.
# Its start has the atoms 0, 0.2, the weights 0.2, 0.6 and the decay rate 1.
phases: [up, down]
generator:
  - [-2, 2]
  - [1, -1]
rates: [1, -1]
second:
  rates: [1, -1]
