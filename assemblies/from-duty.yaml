# The duty of planetary.yaml and nothing else: gearcad chooses the lightest machine. Try `gearcad explore` on it.
duty: {power: 5, speed: 2000, ratio: 100, life: 25000}
coupling: {type: shear-pin}
