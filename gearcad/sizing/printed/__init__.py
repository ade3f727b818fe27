"""Sizes a gearbox that is to be printed: its gears by the usual rules, and a stack of plates and rings around them."""
