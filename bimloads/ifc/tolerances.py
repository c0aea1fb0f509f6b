"""The geometric tolerances of reading and writing IFC, each with its reason. Metres and degrees."""

ORIGIN_GRID = 1000.0
"""The analysis model's origin is the nearest multiple of this, which keeps its coordinates small at any map position
and equal to the world's for a building near the origin."""

WRITTEN_DECIMALS = 8
"""Of coordinates in metres. It drops the noise left by taking the origin off map coordinates."""

STUB_LENGTH = 0.1
"""Of the member that a loaded point must have: long enough to see, and too short to pass for a column."""

OPENING_PLACE_DECIMALS = 7
"""Of an opening's position within its element, in metres. Map coordinates leave noise a hundred times smaller."""

DIRECTION_DECIMALS = 11
"""Of an opening's axes within its element: enough to make a right angle exact again after two rotations."""

CLOSED_SHARE = 1e-6
"""A mesh is closed when its area vectors cancel to within this share of its area."""

FAR_FROM_OWN_ORIGIN = 2000.0
"""Beyond this, single precision is coarser than a tenth of a millimetre."""

VOID_MARGIN = 0.001
"""An element that stands out of its opening by no more than this is cut away whole."""

STOREY_FIT = 1.5
"""A storey's level is believed if its walls and rooms start within about half a storey of it."""

SAME_NORTH = 5.0
"""Grid north and true north differ by less within any zone of a map projection."""

SMALLEST_BUILDING = 1.0
"""A model that fits into a cube of this side has the wrong unit."""

LARGEST_ELEMENT = 300.0
TALLEST_WALL = 100.0
"""If most elements are longer, or most walls taller, the model has the wrong unit."""

DOOR_HEIGHTS = (1.2, 5.0)
"""Most doors outside this range suggest feet taken for metres, or the reverse."""

SMALLEST_TERRAIN = 10.0
"""A geographic element of no stated kind is ground if it is this wide and mostly flat, and otherwise planting."""

SUNK = 0.3
"""A thing on a roof may be drawn this deep in the roof's build-up; ducts under a roof hang lower."""

LEAST_COVER = 0.005
"""In m². Smaller triangles are bolts and mouldings, and keep the sky from nothing."""

LOWEST_ROOF = 1.8
"""Above the foot of the building. What stands on a lower surface is in the garden."""

TALLEST_STAND = 1.5
"""Of the frame between a roof and what stands on it, which is often not modelled."""

LEAST_RISE = 0.2
"""Above a roof. Drains and gutters rise less, and the snow covers them."""

BULKY_SERVICES = 0.15
BULKY_FURNITURE = 0.75
"""In m², seen from the side: a short length of duct, and more than a chair."""

BULKY_SHARE = 0.4
"""Of its outline, seen from the side. Snow blows through tables, masts and aerials."""

THICKEST_PANEL = 0.12
"""A solar panel with its frame. A thicker slab with such a name is a roof that carries them."""

LEAST_PLANT = 0.5
"""A pump or fan that is smaller every way, and has no stated weight, is among the services."""

LEAST_ACCESSORY = 0.005
"""In m³. A smaller accessory is a fixing; in steel it weighs under 0.4 kN."""

LARGEST_FITTING = 2.5
"""A bath is shorter. A larger proxy with a fitting's name is a room or a wall."""

OUTLINE_GRID = 0.001
"""The lines of a room's outline meet if their ends are this near."""

NARROWEST_ZONE = 1.0
"""What is left of a zone between spaces, if narrower than this, is their walls."""

SAME_PLACE = 0.02
SAME_SHARE = 0.05
"""Two programs draw one element to within this distance, and this share of its area and volume."""

SHARED_APART = 0.5
"""Files whose shared elements are typically further apart do not lie on each other."""

FILES_APART = 2.0
"""No joint between two parts of one building is wider."""

EXTENTS_DIFFER = 1.0
"""A structure ends within about this of its façades."""

SAME_STOREY = 0.5
"""The engineer's level is the top of the slab, and the architect's the top of its finishes."""
