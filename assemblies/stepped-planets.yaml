# Stepped planets between a sun and a fixed ring: ratio 14 in one stage. 3 kW.
duty: {power: 3, speed: 1450}
stages:
  - {type: planetary, sun: 18, planet: 48, planet2: 17, ring2: 83}
