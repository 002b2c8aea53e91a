# An insurer's reserve, in millions; time is in years. Premiums come in steadily, and claims are jumps down.
# Ruin is the passage of the walk to 0.
phases: [calm, stormy]
generator:
  - [-0.5, 0.5]
  - [2, -2]
rates: [4, 4]
jumps:
  - {from: calm, rate: 4, direction: down, size: {mean: 0.5}}
  - {from: stormy, rate: 4, direction: down, size: {mean: 2, stages: 2}}
