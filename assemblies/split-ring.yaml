# One plain planet runs through two rings that differ by three teeth. 0.37 kW, ratio 110.
duty: {power: 0.37, speed: 1450}
stages:
  - {type: planetary, output: ring2, sun: 26, planet: 27, ring: 79, ring2: 82}
