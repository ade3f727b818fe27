"""The `print/` folder: parts as they lie on the bed, plates, a fit gauge and a shopping list."""
