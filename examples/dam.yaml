# A reservoir, in per cent of its volume; time is in months. The rates are the inflow less the release.
# Water is rationed up to 20, and a spillway opens above 80. What comes in at 100 is lost.
phases: [dry, normal, wet]
generator:
  - [-0.3, 0.25, 0.05]
  - [0.2, -0.4, 0.2]
  - [0.1, 0.4, -0.5]
rates: [-2, 5, 22]
capacity: 100
regimes:
  - {above: 20, rates: [-9, -2, 15]}
  - {above: 80, rates: [-14, -7, 10]}
