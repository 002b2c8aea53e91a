# Two buffers in a row. A source sends at rate 2, the first server passes on 1, and the second 0.8.
# While the first buffer is empty and the source is silent, nothing reaches the second.
phases: [sending, silent]
generator:
  - [-2, 2]
  - [1, -1]
rates: [1, -1]
second:
  rates: [0.2, 0.2]
  ratesAtZero: [0.2, -0.8]
