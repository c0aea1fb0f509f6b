"""The classes of product in IFC2X3, IFC4 and IFC4X3 together. Importing a schema would take longer than most runs."""

import re
from functools import cache

_TREE = """
Product: Annotation Element Grid LinearElement Port PositioningElement Proxy SpatialElement SpatialStructureElement
    StructuralActivity StructuralItem
Element: BuildingElement BuiltElement CivilElement DistributionElement ElectricalElement ElementAssembly
    ElementComponent EquipmentElement FeatureElement FurnishingElement GeographicElement GeotechnicalElement
    TransportElement TransportationDevice VirtualElement
BuiltElement: Beam Bearing BuildingElementProxy Chimney Column Course Covering CurtainWall DeepFoundation Door
    EarthworksElement Footing Kerb Member MooringDevice NavigationElement Pavement Plate Rail Railing Ramp RampFlight
    Roof ShadingDevice Slab Stair StairFlight TrackElement Wall Window
DeepFoundation: CaissonFoundation Pile
EarthworksElement: EarthworksFill ReinforcedSoil
Wall: WallElementedCase WallStandardCase
DistributionElement: DistributionControlElement DistributionFlowElement
DistributionControlElement: Actuator Alarm Controller FlowInstrument ProtectiveDeviceTrippingUnit Sensor
    UnitaryControlElement
DistributionFlowElement: DistributionChamberElement EnergyConversionDevice FlowController FlowFitting FlowMovingDevice
    FlowSegment FlowStorageDevice FlowTerminal FlowTreatmentDevice
EnergyConversionDevice: AirToAirHeatRecovery Boiler Burner Chiller Coil Condenser CooledBeam CoolingTower
    ElectricGenerator ElectricMotor Engine EvaporativeCooler Evaporator HeatExchanger Humidifier MotorConnection
    SolarDevice Transformer TubeBundle UnitaryEquipment
FlowController: AirTerminalBox Damper DistributionBoard ElectricDistributionBoard ElectricDistributionPoint
    ElectricTimeControl FlowMeter ProtectiveDevice SwitchingDevice Valve
FlowFitting: CableCarrierFitting CableFitting DuctFitting JunctionBox PipeFitting
FlowMovingDevice: Compressor Fan Pump
FlowSegment: CableCarrierSegment CableSegment ConveyorSegment DuctSegment PipeSegment
FlowStorageDevice: ElectricFlowStorageDevice Tank
FlowTerminal: AirTerminal AudioVisualAppliance CommunicationsAppliance ElectricAppliance FireSuppressionTerminal Lamp
    LightFixture LiquidTerminal MedicalDevice MobileTelecommunicationsAppliance Outlet SanitaryTerminal Signal
    SpaceHeater StackTerminal WasteTerminal
FlowTreatmentDevice: DuctSilencer ElectricFlowTreatmentDevice Filter Interceptor
ElementComponent: BuildingElementPart DiscreteAccessory Fastener ImpactProtectionDevice MechanicalFastener
    ReinforcingElement Sign VibrationDamper VibrationIsolator
ReinforcingElement: ReinforcingBar ReinforcingMesh Tendon TendonAnchor TendonConduit
FeatureElement: FeatureElementAddition FeatureElementSubtraction SurfaceFeature
FeatureElementAddition: ProjectionElement
FeatureElementSubtraction: EarthworksCut EdgeFeature OpeningElement VoidingFeature
FurnishingElement: Furniture SystemFurnitureElement
GeotechnicalElement: GeotechnicalAssembly GeotechnicalStratum
GeotechnicalAssembly: Borehole Geomodel Geoslice
TransportationDevice: TransportElement Vehicle
LinearElement: AlignmentCant AlignmentHorizontal AlignmentSegment AlignmentVertical
Port: DistributionPort
PositioningElement: Grid LinearPositioningElement Referent
LinearPositioningElement: Alignment
SpatialElement: ExternalSpatialStructureElement SpatialStructureElement SpatialZone
ExternalSpatialStructureElement: ExternalSpatialElement
SpatialStructureElement: Building BuildingStorey Facility FacilityPart Site Space
Facility: Bridge Building MarineFacility Railway Road
FacilityPart: BridgePart FacilityPartCommon MarinePart RailwayPart RoadPart
StructuralActivity: StructuralAction StructuralReaction
StructuralAction: StructuralCurveAction StructuralLinearAction StructuralPlanarAction StructuralPointAction
    StructuralSurfaceAction
StructuralCurveAction: StructuralLinearAction
StructuralSurfaceAction: StructuralPlanarAction
StructuralReaction: StructuralCurveReaction StructuralPointReaction StructuralSurfaceReaction
StructuralItem: StructuralConnection StructuralMember
StructuralConnection: StructuralCurveConnection StructuralPointConnection StructuralSurfaceConnection
StructuralMember: StructuralCurveMember StructuralSurfaceMember
StructuralCurveMember: StructuralCurveMemberVarying
StructuralSurfaceMember: StructuralSurfaceMemberVarying
BuildingElement: Beam BuildingElementComponent BuildingElementProxy Chimney Column Covering CurtainWall Door Footing
    Member Pile Plate Railing Ramp RampFlight Roof ShadingDevice Slab Stair StairFlight Wall Window
Beam: BeamStandardCase
Column: ColumnStandardCase
Door: DoorStandardCase
Member: MemberStandardCase
Plate: PlateStandardCase
Slab: SlabElementedCase SlabStandardCase
Window: WindowStandardCase
OpeningElement: OpeningStandardCase
BuildingElementComponent: BuildingElementPart ReinforcingElement
Fastener: MechanicalFastener
EdgeFeature: ChamferEdgeFeature RoundedEdgeFeature
StructuralLinearAction: StructuralLinearActionVarying
StructuralPlanarAction: StructuralPlanarActionVarying
"""
"""Each class with its subclasses. One that moved between schemas stands under each of its superclasses."""

_BRANCHES = {
    f"Ifc{above}": [f"Ifc{name}" for name in below.split()]
    for above, below in re.findall(r"^(\w+):(.*(?:\n .*)*)", _TREE, re.MULTILINE)
}
SPELLING = {name.upper(): name for below in _BRANCHES.values() for name in below}
"""By the class in capitals, as files have it."""


@cache
def lineage(kind: str) -> tuple[str, ...]:
    """A class and those above it, nearest first. A class of no known schema is taken for an element.

    >>> lineage("IFCCHILLER")[:3]
    ('IfcChiller', 'IfcEnergyConversionDevice', 'IfcDistributionFlowElement')
    """
    found = [SPELLING[kind]] if kind in SPELLING else [kind, "IfcElement"]
    for name in found:
        found += [above for above, below in _BRANCHES.items() if name in below and above not in found]
    return tuple(found)
