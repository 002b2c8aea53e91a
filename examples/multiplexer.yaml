# Four voice sources share a link, after Anick, Mitra and Sondhi. The phase is the number that are talking.
# A source sends 1 unit a second for a mean of 1 s, then is silent for a mean of 2.5 s. The link carries 1.5 units a second.
phases: [none, one, two, three, four]
generator:
  - [-1.6, 1.6, 0, 0, 0]
  - [1, -2.2, 1.2, 0, 0]
  - [0, 2, -2.8, 0.8, 0]
  - [0, 0, 3, -3.4, 0.4]
  - [0, 0, 0, 4, -4]
rates: [-1.5, -0.5, 0.5, 1.5, 2.5]
