# A battery of 10 kWh beside a wind turbine; time is in hours. The rates are the generation less the load, in kW.
# Gusts add Brownian noise while the turbine turns.
phases: [still, breeze, gale]
generator:
  - [-0.25, 0.2, 0.05]
  - [0.15, -0.25, 0.1]
  - [0.05, 0.35, -0.4]
rates: [-1, 0.3, 1.5]
variances: [0, 0.2, 0.8]
capacity: 10
