"""Units, placements and solids as IFC records."""

import math
from collections.abc import Iterable, Sequence

from samples.kit.materials import Material
from samples.kit.solids import XYZ, Mesh, Outline, Prism, Solid, anticlockwise
from samples.kit.step import Step, Token, enum, typed

METRES = {"m": 1.0, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
IMPERIAL = {"ft": "FOOT", "in": "INCH"}


class Shapes:
    """Writes geometry that is given in metres in the file's length unit."""

    def __init__(self, step: Step, unit: str, north: float | None) -> None:
        self.step, self.unit = step, unit
        common = {"ContextType": "Model"}
        self.context = step.new(
            "IfcGeometricRepresentationContext",
            CoordinateSpaceDimension=3,
            Precision=self.length(1e-5),
            WorldCoordinateSystem=self._axes(),
            TrueNorth=None if north is None else self._direction(*_unit_vector(north + 90)),
            **common,
        )
        self.body = step.new(
            "IfcGeometricRepresentationSubContext",
            ContextIdentifier="Body",
            ParentContext=self.context,
            TargetView=enum("MODEL_VIEW"),
            **common,
        )

    def length(self, metres: float) -> float:
        """A length in the file's unit."""
        return round(float(metres), 9) / METRES[self.unit]

    def units(self) -> Token:
        """The project's units."""
        step, metre = self.step, self._si("LENGTHUNIT", "METRE")
        kilogram = self._si("MASSUNIT", "GRAM", "KILO")
        length = self._si("LENGTHUNIT", "METRE", "MILLI") if self.unit == "mm" else metre
        if self.unit in IMPERIAL:
            others = ("Mass", "Time", "ElectricCurrent", "ThermodynamicTemperature", "AmountOfSubstance")
            zeros = {f"{name}Exponent": 0 for name in (*others, "LuminousIntensity")}
            factor = typed("IfcLengthMeasure", METRES[self.unit])
            length = step.new(
                "IfcConversionBasedUnit",
                Dimensions=step.new("IfcDimensionalExponents", LengthExponent=1, **zeros),
                UnitType=enum("LENGTHUNIT"),
                Name=IMPERIAL[self.unit],
                ConversionFactor=step.new("IfcMeasureWithUnit", ValueComponent=factor, UnitComponent=metre),
            )
        powers = [step.new("IfcDerivedUnitElement", Unit=unit, Exponent=n) for unit, n in ((kilogram, 1), (metre, -3))]
        density = step.new("IfcDerivedUnit", Elements=powers, UnitType=enum("MASSDENSITYUNIT"))
        area, volume = self._si("AREAUNIT", "SQUARE_METRE"), self._si("VOLUMEUNIT", "CUBIC_METRE")
        angle = self._si("PLANEANGLEUNIT", "RADIAN")
        return step.new("IfcUnitAssignment", Units=[length, area, volume, angle, kilogram, density])

    def placement(self, parent: Token | None, origin: XYZ = (0, 0, 0), rotation: float = 0.0) -> Token:
        """A product's place within its parent's."""
        return self.step.new("IfcLocalPlacement", PlacementRelTo=parent, RelativePlacement=self._axes(origin, rotation))

    def shape(self, solids: Sequence[Solid], base: float, material: Material | None) -> Token | None:
        """The body of a product that is placed at the height `base`. Equal solids on several storeys are shared."""
        if not solids:
            return None
        items = [
            self._prism(solid, base, material) if isinstance(solid, Prism) else self._mesh(solid, base, material)
            for solid in solids
        ]
        if material:
            for item in items:
                self.step.shared("IfcStyledItem", Item=item, Styles=[self._style(material)])
        first = solids[0]
        body = self.step.new(
            "IfcShapeRepresentation",
            ContextOfItems=self.body,
            RepresentationIdentifier="Body",
            RepresentationType="SweptSolid" if isinstance(first, Prism) else "Brep" if first.closed else "SurfaceModel",
            Items=items,
        )
        return self.step.new("IfcProductDefinitionShape", Representations=[body])

    def _prism(self, prism: Prism, base: float, material: Material | None) -> Token:
        profile = self.step.shared(
            "IfcArbitraryProfileDefWithVoids" if prism.holes else "IfcArbitraryClosedProfileDef",
            ProfileType=enum("AREA"),
            OuterCurve=self._polyline(anticlockwise(prism.outline)),
            InnerCurves=[self._polyline(anticlockwise(hole)[::-1]) for hole in prism.holes],
        )
        return self.step.shared(
            "IfcExtrudedAreaSolid",
            among=material,
            SweptArea=profile,
            Position=self._axes((0, 0, prism.bottom - base)),
            ExtrudedDirection=self._direction(0, 0, 1),
            Depth=self.length(prism.top - prism.bottom),
        )

    def _mesh(self, mesh: Mesh, base: float, material: Material | None) -> Token:
        shared, faces = self.step.shared, []
        for face in mesh.faces:
            loop = shared("IfcPolyLoop", Polygon=[self._point((x, y, z - base)) for x, y, z in face])
            faces.append(shared("IfcFace", Bounds=[shared("IfcFaceOuterBound", Bound=loop, Orientation=True)]))
        if mesh.closed:
            return shared("IfcFacetedBrep", among=material, Outer=shared("IfcClosedShell", CfsFaces=faces))
        shell = shared("IfcOpenShell", CfsFaces=faces)
        return shared("IfcShellBasedSurfaceModel", among=material, SbsmBoundary=[shell])

    def _style(self, material: Material) -> Token:
        shared = self.step.shared
        red, green, blue = material.colour
        shading = shared(
            "IfcSurfaceStyleRendering",
            SurfaceColour=shared("IfcColourRgb", Red=red, Green=green, Blue=blue),
            Transparency=material.transparency,
            ReflectanceMethod=enum("NOTDEFINED"),
        )
        style = shared("IfcSurfaceStyle", Name=material.name, Side=enum("BOTH"), Styles=[shading])
        return shared("IfcPresentationStyleAssignment", Styles=[style]) if self.step.schema == "IFC2X3" else style

    def _polyline(self, outline: Outline) -> Token:
        return self.step.shared("IfcPolyline", Points=[self._point(point) for point in (*outline, outline[0])])

    def _axes(self, origin: XYZ = (0, 0, 0), rotation: float = 0.0) -> Token:
        turned = {"Axis": self._direction(0, 0, 1), "RefDirection": self._direction(*_unit_vector(rotation), 0)}
        return self.step.shared("IfcAxis2Placement3D", Location=self._point(origin), **turned)

    def _point(self, point: Iterable[float]) -> Token:
        return self.step.shared("IfcCartesianPoint", Coordinates=[self.length(value) for value in point])

    def _direction(self, *ratios: float) -> Token:
        return self.step.shared("IfcDirection", DirectionRatios=[float(ratio) for ratio in ratios])

    def _si(self, unit_type: str, name: str, prefix: str | None = None) -> Token:
        return self.step.shared("IfcSIUnit", UnitType=enum(unit_type), Prefix=enum(prefix), Name=enum(name))


def _unit_vector(degrees: float) -> tuple[float, float]:
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
