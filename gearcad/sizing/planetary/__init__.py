"""What is particular to planetary stages: teeth and shifts in two planes, and all that holds the gears."""
