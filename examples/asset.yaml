# The value of an asset, in a calm and an excited market. Time is in weeks.
# Dendievel and Latouche's Erlangization example (their section 6), with p = 1/2.
phases: [calm-up, calm-down, excited-up, excited-down]
generator:
  - [-1.25, 1, 0.125, 0.125]
  - [1, -1.25, 0.125, 0.125]
  - [1, 0, -8, 7]
  - [0, 1, 7, -8]
rates: [2, -1, 10, -10]
