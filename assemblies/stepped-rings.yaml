# The carrier rolls stepped planets in a fixed ring, and a second ring creeps. 0.37 kW, ratio 25.
duty: {power: 0.37, speed: 900}
stages:
  - {type: planetary, input: carrier, output: ring2, planet: 17, ring: 56, planet2: 18, ring2: 57}
