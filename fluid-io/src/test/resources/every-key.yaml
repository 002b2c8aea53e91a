phases: [on, off]
generator: &Q
  - [-1, 1]
  - [2, -2]
rates: [1, -3]
capacity: 10
regimes:
  - {above: 2, rates: [0.5, -3]}
  - {above: 4, generator: [[-5, 5], [1, -1]]}
  - {above: 6, generator: *Q}
jumps:
  - {from: on, to: 2, rate: 0.25, direction: up, size: {mean: 2}}
  - {from: off, rate: 0.5, direction: down, size: {mean: 1, stages: 3}}
  - {from: 1, rate: 0.125, direction: up, size: {alpha: [0.25, 0.75], generator: [[-3, 1], [0, -4]]}}
variances: [0, 0.5]
second:
  rates: [1, -2]
  regimes: [{above: 1, rates: [3, -4]}, {above: 2}]
