# Stepped planets on a fixed carrier, from one sun to another. 3 kW, ratio 4.
duty: {power: 3, speed: 1450}
stages:
  - {type: planetary, output: sun2, fixed: carrier, sun: 19, planet: 35, planet2: 17, sun2: 37}
