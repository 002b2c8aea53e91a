# A hydroelectric plant's head of water. The second level is the money earned, which passage --clock second measures.
# The plant sells in the first two phases, and pays for upkeep in the third.
phases: [flood, flow, drought]
generator:
  - [-3, 1, 2]
  - [1, -3, 2]
  - [1, 1, -2]
rates: [3, 1, -3]
second:
  rates: [6, 4, -0.5]
