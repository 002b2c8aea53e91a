# A link's backlog through a day of 24 hours: bursts are frequent for 10 of them, and rare for the rest.
phases: [burst, quiet]
cycle:
  - duration: 10
    generator: [[-1, 1], [1, -1]]
    rates: [2, -1.5]
  - duration: 14
    generator: [[-2, 2], [0.25, -0.25]]
    rates: [1, -1.5]
