# The carrier drives the sun at five times its speed. 3 kW from 300 rpm.
duty: {power: 3, speed: 300}
stages:
  - {type: planetary, input: carrier, output: sun, sun: 19, planet: 28, ring: 77}
