"""The key plan: roofs, bodies, north, the model's axes and the point that moments are taken about."""

from bimloads.geometry import vec2
from bimloads.outputs.report.drawings.common import GHOST, Board
from bimloads.outputs.report.drawings.dimensions import dimension
from bimloads.outputs.report.drawings.sheet import Margins, Sheet, bounds, fitting_scale
from bimloads.outputs.report.drawings.view import Piece, uncovered

_FILLS = {"main": "#d9dee5", "secondary": "#e7eaee", "dormer": "#c6cdd7"}


def key_plan(board: Board) -> Sheet:
    """All bodies from above."""
    view, bodies = board.view, list(board.bodies.values())
    roofs = sorted(((body, roof) for body in bodies for roof in body.roofs), key=lambda item: item[1].top_z)
    pieces = uncovered(
        [
            Piece(shape, _FILLS.get(roof.role, GHOST), board.titled(body, roof.id), roof.assumed)
            for body, roof in roofs
            for shape in view.shapes(roof.patches)
        ]
    )
    outlines = [board.silhouette(body, view) for body in bodies]
    box = bounds(outlines)
    sheet = Sheet(box, fitting_scale(box, 135, 60), Margins(20, 7), board.language.say("Roof plan"))
    sheet.fill(pieces)
    for facade in (facade for body in bodies for facade in body.facades):
        corners = sorted(sheet.paper(view.points(facade.patch.outline)).round(1).tolist())
        sheet.line([corners[0], corners[-1]], "hidden")
    x, y = vec2(sheet.paper(view.points([(*board.result.reference, 0.0)])[0]))
    sheet.line([(x - 1.5, y), (x + 1.5, y), (x, y), (x, y - 1.5), (x, y + 1.5)], "heavy")
    sheet.put("O", x + 2.2, y - 2)
    sheet.put(" ", x, y)
    sheet.label(list({piece.label: piece for piece in sorted(pieces, key=lambda piece: piece.shape.area)}.values()))
    dimension(sheet, outlines, board.language.number)
    board.north(sheet, view)
    foot = max(sheet.height - 8, 24)
    sheet.extend_to(0, foot + 8)
    for name, axis in (("x", (1.0, 0.0)), ("y", (0.0, 1.0))):
        dx, dy = view.direction(axis)
        sheet.pointer((9 + 3 * dx, foot - 3 * dy), (dx, dy), name)
    return sheet
