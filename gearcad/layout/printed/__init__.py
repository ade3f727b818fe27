"""The parts of a printed gearbox, and the kit that prints them. Every part is drawn to print without supports."""
