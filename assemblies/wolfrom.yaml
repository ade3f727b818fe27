# A Wolfrom train: sun in, one ring fixed, and a second ring out. 0.75 kW, ratio 80.
duty: {power: 0.75, speed: 1450}
stages:
  - {type: planetary, output: ring2, sun: 21, planet: 21, ring: 63, planet2: 19, ring2: 60}
