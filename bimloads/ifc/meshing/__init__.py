"""From the shapes of products to triangles in the world."""
