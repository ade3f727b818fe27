# A split-ring reducer of 64:1 in one stage, to be printed.
process: fdm
motor: nema17
duty: {output_torque: 3, speed: 600, ratio: 64, life: 100}
stages: [{type: planetary, output: ring2}]
