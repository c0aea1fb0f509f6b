"""The tolerances of the weights, with their reasons. Metres and degrees; typical weights are in `forms.py`."""

# Meshes
SAME_PLACE = 0.001
"""Two elements whose boxes, volumes and moments agree to this are copies, and a thinner overlap is a joint."""
LEAST_VOLUME = 1.3e-4
"""In m³. Bolts, shims and cast-in parts below this weigh under 0.01 kN, even in steel."""
LEAST_SHARED = 1.03e-3
"""In m³. Two elements that cannot share a litre are not compared: that is under 0.1 kN, even in steel."""
ALL_BUT = 0.971
"""An element that has this share of its volume in others is a duplicate; the rest is a slip of the modeller's hand."""
APART = 0.053
"""Solids of one element that are further apart bear each in its own place."""
THICKEST_OPEN = 1.213
"""An open wall or roof that seems thicker is a bare surface round a room."""
SHEET_THICKNESS = 0.2
"""Taken for a wall, slab or roof that is modelled as a bare surface, without layers."""
PANE_THICKNESS = 0.02
"""Taken for anything else that is modelled as a bare surface, without layers."""

# Shapes
NARROWEST_PANEL = 0.283
"""Cladding panels and floor planks are wider, and rafters and studs narrower."""
WIDEST_WALL = 0.913
"""A wall that lies flat and is wider than this is a slab or a roof."""
WIDEST_COLUMN = 2.513
"""A column that is longer in plan is a wall or a frame, and does not bear at one point."""
TALLEST_FURNITURE = 2.313
"""An untyped plate or post that is taller reaches from floor to ceiling."""
THICKEST_LOW_WALL = 0.263
"""An untyped upright plate that is thicker and not so tall could be a shelf."""
THICKEST_UNTYPED = 0.453
"""An untyped plate or bar that is thicker could be a cupboard or a duct."""
DRAWN_SOLID = 0.853
"""A floor that fills less of its depth has its ribs or cores modelled."""
PLAIN = 0.71
"""A bar that fills this share of its box is a block or a rod, and no rolled or hollow section."""
OPEN_WORK = 0.43
"""What fills less of its box is a rolled section or a frame, and no panel, even one that is cut to a triangle."""
RESTING = 0.353
"""What starts within this height of a surface rests on it: drainage layers and pedestals are seldom modelled."""
HIGHEST_PLINTH = 3.013
"""A footing that ends further above the ground is no foundation, whatever floor it carries."""
WIDEST_RIM = 1.513
"""A ground slab that reaches further beyond the building is paving there. A raft's rim is narrower."""

# Materials
THINNEST_CONCRETE = 0.073
"""A thinner roof of unknown material is boards or sheets."""
THICKEST_SECTION = 0.043
"""Mean thickness up to which a bar of metal is a rolled section or a rod, and beyond doubt."""
THICKEST_ROD = 0.083
"""Mean thickness of a plain bar 0.17 m across. A thicker one of metal stands for a hollow or rolled section."""
THICKEST_METAL = 0.113
"""No plate or flange in a building is thicker."""
LARGEST_PLATE = 6.3
"""In m². A larger piece of metal with no strength class is sheeting."""
SMALLEST_PANEL = 2.13
"""In m². In a roof or a façade, a smaller plate with a strength class is still a part of the structure."""
OFF_LAYERS = 0.053
"""The share by which a solid may be thicker than its layers, through edges, joints and rounding."""
