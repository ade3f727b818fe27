# A right-angle drive with a spur pair behind it, to be printed.
process: fdm
material: PETG
motor: nema17
duty: {torque: 0.15, speed: 300, ratio: 6, life: 200}
stages: [{type: bevel, ratio: 2}, {type: spur}]
