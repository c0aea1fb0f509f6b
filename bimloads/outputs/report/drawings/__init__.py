"""The report's drawings, laid out in millimetres of paper. `templates/drawing.html` turns them into SVG."""
