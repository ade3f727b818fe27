# The carrier is fixed and the ring turns, against the input. 3 kW, ratio 4.
duty: {power: 3, speed: 1450}
stages:
  - {type: planetary, output: ring, fixed: carrier, sun: 19, planet: 28, ring: 77}
