"""An engineer's IfcStructuralAnalysisModel: read, and written back with our loads on its members."""
