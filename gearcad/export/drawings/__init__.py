"""Workshop drawings, as PDF and DXF."""
