"""Buildings, and analysis models in them."""

import math
from dataclasses import replace
from functools import cache
from itertools import count, pairwise

import bimloads
from samples.builder import Builder
from samples.frames import Frame

SITE = {"code": "en", "site": {"altitude": 100}, "en": {"v_b0": 26, "terrain": "III", "s_k": 1.0}}
WINDS = ("W000-a+", "W090-a+")


def project(**tables):
    return bimloads.parse_project({**SITE, **tables})


def loads_of(model, **tables):
    """With two of the wind cases and the frequent combinations, which keeps the files small."""
    result = bimloads.calculate(model.to_bytes(), project(combinations={"kinds": ["frequent"]}, **tables))
    cases = tuple(case for case in result.cases if case.action != "wind" or case.id in WINDS)
    kept = {case.id for case in cases}

    def fewer(row):
        choices = (replace(c, options=tuple(o for o in c.options if o.keys() <= kept)) for c in row.choices)
        return replace(row, choices=tuple(choices))

    return replace(
        result,
        cases=cases,
        combinations=tuple(row for row in result.combinations if row.factors.keys() <= kept),
        envelope_combinations=tuple(map(fewer, result.envelope_combinations)),
    )


@cache
def hall():
    """18.6 x 12 m, with its eaves at 5 m and a pitch of 10°."""
    model = Builder()
    model.building(18.6, 12, 5, "duopitch", pitch=10, room="Warehouse")
    return loads_of(model)


def portals(place=lambda x, y, z: (x, y, z)):
    """Four frames at 6 m for the hall, with their axes 0.3 m inside its faces, and struts at eaves and ridge."""
    frame, ridge = Frame("Portals"), 4.7 + 5.7 * math.tan(math.radians(10))
    section = [(0.3, 0), (0.3, 4.7), (6, ridge), (11.7, 4.7), (11.7, 0)]
    xs = [0.3, 6.3, 12.3, 18.3]
    for x in xs:
        for start, end in pairwise(section):
            frame.bar(place(x, *start), place(x, *end))
        for foot in (section[0], section[-1]):
            frame.support(place(x, *foot))
    for west, east in pairwise(xs):
        for corner in section[1:-1]:
            frame.bar(place(west, *corner), place(east, *corner))
    return frame


def office_model(**options):
    """12.3 x 8.3 m, with floors at 0 and 3 m, a flat roof at 6 m, and a parapet."""
    model = Builder(**options)
    model.building(12.3, 8.3, 6, at=(-0.15, -0.15), storeys=2, parapet=1.0, room="Office")
    return model


@cache
def office():
    return loads_of(office_model())


def box(walls=True):
    """The office's slabs on their middle planes, and its outer walls or else corner columns."""
    frame, corners = Frame("Box"), [(0, 0), (12, 0), (12, 8), (0, 8)]
    for low, high in pairwise((0, 2.9, 5.9)):
        frame.plate([(x, y, high) for x, y in corners])
        for a, b in pairwise([*corners, corners[0]]):
            if walls:
                frame.plate([(*a, low), (*b, low), (*b, high), (*a, high)], 0.3)
            else:
                frame.bar((*a, low), (*a, high))
    return frame


def as_ifc(frame, schema="IFC4", origin=(0, 0, 0), x_axis=(1, 0, 0), extra=""):
    """The frame as an IFC analysis model in millimetres, in a placement of its own."""
    old, numbers, lines = schema == "IFC2X3", count(100), []

    def new(text):
        lines.append(f"#{(number := next(numbers))}={text};")
        return f"#{number}"

    def reals(values, factor=1.0):
        return f"({','.join(f'{value * factor:.6f}' for value in values)})"

    def rooted(kind, name, values):
        return new(f"{kind}('{len(lines):022d}',#5,{name},$,{values})")

    def product(kind, name, view, item, rest):
        topology = new(f"IFCTOPOLOGYREPRESENTATION(#9,'Reference','{view}',({item}))")
        placement = new("IFCLOCALPLACEMENT($,#14)") if old else "#15"
        return rooted(kind, f"'{name}'", f"$,{placement},{new(f'IFCPRODUCTDEFINITIONSHAPE($,$,({topology}))')},{rest}")

    vertices = {
        name: new(f"IFCVERTEXPOINT({new(f'IFCCARTESIANPOINT({reals(at, 1e3)})')})") for at, name in frame.nodes.items()
    }
    members = []
    for name, _, _, nodes, *_ in frame.bars:
        edge = new(f"IFCEDGE({','.join(vertices[node] for node in nodes.split('; '))})")
        kind = ".RIGID_JOINED_MEMBER." + ",#13" * (not old)
        members.append(product("IFCSTRUCTURALCURVEMEMBER", name, "Edge", edge, kind))
    for name, _, _, thickness, _, nodes, _ in frame.plates:
        ring = [vertices[node] for node in nodes.split("; ")]
        edges = [new(f"IFCORIENTEDEDGE(*,*,{new(f'IFCEDGE({a},{b})')},.T.)") for a, b in pairwise([*ring, ring[0]])]
        loop = new(f"IFCEDGELOOP(({','.join(edges)}))")
        face = new(f"IFCFACESURFACE(({new(f'IFCFACEOUTERBOUND({loop},.T.)')}),{new('IFCPLANE(#8)')},.T.)")
        members.append(product("IFCSTRUCTURALSURFACEMEMBER", name, "Face", face, f".SHELL.,{thickness:.1f}"))
    model = rooted("IFCSTRUCTURALANALYSISMODEL", "'Frame'", "$,.LOADING_3D.,$,$,$" + ",#15" * (not old))
    rooted("IFCRELASSIGNSTOGROUP", "$", f"({','.join(members)}),$,{model}")
    return "\n".join(
        [
            "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');",
            f"FILE_SCHEMA(('{schema}'));ENDSEC;DATA;/* The engineer's remark. */",
            "#1=IFCPERSON($,'Engineer',$,$,$,$,$,$);#2=IFCORGANIZATION($,'Office',$,$,$);",
            "#3=IFCPERSONANDORGANIZATION(#1,#2,$);#4=IFCAPPLICATION(#2,'1','Solver','solver');",
            "#5=IFCOWNERHISTORY(#3,#4,$,.NOCHANGE.,$,$,$,0);#7=IFCCARTESIANPOINT((0.,0.,0.));",
            "#8=IFCAXIS2PLACEMENT3D(#7,$,$);#9=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#8,$);",
            "#10=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);",
            "#11=IFCUNITASSIGNMENT((#10));",
            "#12=IFCPROJECT('0123456789012345678901',#5,'Project',$,$,$,$,(#9),#11);#13=IFCDIRECTION((0.,0.,1.));",
            f"#14=IFCAXIS2PLACEMENT3D(#16,#13,#17);#16=IFCCARTESIANPOINT({reals(origin, 1e3)});",
            f"#17=IFCDIRECTION({reals(x_axis)});{'' if old else '#15=IFCLOCALPLACEMENT($,#14);'}",
            *lines,
            extra,
            "ENDSEC;END-ISO-10303-21;\n",
        ]
    )
