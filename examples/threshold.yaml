# A router's buffer, and as the second level the heat of its line card.
# The card cools while the buffer is short. Above 0.8 it runs at full power, and heats unless the link is idle.
phases: [burst, busy, idle]
generator:
  - [-2, 1.5, 0.5]
  - [1, -2, 1]
  - [0.5, 0.5, -1]
rates: [1.5, 0.5, -3]
second:
  rates: [-0.4, 0, -0.4]
  ratesAtZero: [-0.4, 0, -0.6]
  regimes:
    - above: 0.8
      rates: [0.2, 0.1, -0.3]
