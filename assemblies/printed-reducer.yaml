# A 16:1 reducer for a NEMA 17 stepper, to be printed.
process: fdm
motor: nema17
duty: {torque: 0.3, speed: 300, ratio: 16, life: 200}
stages: [{type: planetary}, {type: planetary}]
