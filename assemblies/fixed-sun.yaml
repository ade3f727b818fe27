# The ring drives the carrier round a fixed, hollow sun. 3 kW, ratio 1.5.
duty: {power: 3, speed: 1450}
stages:
  - {type: planetary, input: ring, fixed: sun, sun: 40, planet: 20, ring: 80}
