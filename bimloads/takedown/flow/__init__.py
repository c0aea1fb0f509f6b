"""The way of the loads through the members, from the roof to the ground."""
