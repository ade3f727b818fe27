# A quiet planetary stage for a NEMA 17, to be printed. Its ring comes in two halves.
process: fdm
printer: {bed: 220x220x250, hole: 0.2, sliding: 0.4}
motor: nema17
housing: {output: shaft}
duty: {torque: 0.4, speed: 300, life: 200}
stages: [{type: planetary, form: herringbone, helix: 25, sun: 15, planet: 21, ring: 57}]
