"""What the builder is made of: solids, roof forms, materials and the IFC writer."""
