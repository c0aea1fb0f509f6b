"""The commands with their arguments."""

from contextlib import nullcontext
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bimloads import __version__
from bimloads.cli.head_start import being_read

app = typer.Typer(
    help="Permanent, imposed, snow and wind loads from an architect's IFC model.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


class Format(StrEnum):
    """What `export` can write."""

    saf = "saf"
    csv = "csv"
    vtk = "vtk"
    ifc = "ifc"
    bcf = "bcf"


_MODEL = "An .ifc, .ifczip or .ifc.gz file"
_CODES = "en, en-de, en-fr, en-nl, en-pl, en-pt, ntc, cte, rsaeep, sia or nbr"
Model = Annotated[Path, typer.Argument(metavar="MODEL", help=f"{_MODEL}.")]
ModelOrResult = Annotated[Path, typer.Argument(metavar="MODEL", help=f"{_MODEL}, or a stored .loads.json.")]
ProjectFile = Annotated[
    Path | None,
    typer.Option(
        "--project",
        metavar="FILE",
        help="Project file. Default: <stem>.toml beside the model, else the project stored in it.",
    ),
]
Further = Annotated[
    list[Path] | None,
    typer.Option(
        "--with", metavar="FILE", help="A further IFC file of the building, such as its structure. Repeatable."
    ),
]
CodeKey = Annotated[str | None, typer.Option("--code", metavar="CODE", help=f"{_CODES}. Default: the project's.")]
Assignments = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="A key of the project file, such as site.altitude=600. Repeatable."
    ),
]
Folder = Annotated[Path, typer.Option("--out", metavar="DIR", help="Folder for the outputs.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"bimloads {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the version.")] = False,
) -> None:
    pass


@app.command()
def run(
    models: Annotated[list[Path], typer.Argument(metavar="MODEL", help=f"{_MODEL}. Several run in parallel.")],
    project: ProjectFile = None,
    further: Further = None,
    code: CodeKey = None,
    assignments: Assignments = None,
    out: Folder = Path("out"),
    no_pictures: Annotated[bool, typer.Option("--no-pictures", help="Leave out the PNG pictures.")] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with status 3 if there are warnings.")] = False,
    lang: Annotated[str, typer.Option(metavar="LANG", help="Language of the report: en, de, es, fr, it or pt.")] = "en",
    jobs: Annotated[int | None, typer.Option(min=1, help="Models at once. Default: one for each core.")] = None,
    timeout: Annotated[int, typer.Option(min=1, help="Seconds allowed for each of several models.")] = 900,
) -> None:
    """Calculate the loads; write IFC, JSON, report and pictures."""
    from bimloads.outputs.scene import Painters

    one = len(models) == 1
    with Painters(one and not no_pictures) as painters, being_read(models[0]) if one else nullcontext() as alone:
        from bimloads.cli.running import RunOptions, run_one, run_several

        options = RunOptions(
            project, code, tuple(assignments or ()), out, not no_pictures, strict, lang, tuple(further or ())
        )
        raise typer.Exit(run_one(alone, options, painters) if alone else run_several(models, options, jobs, timeout))


@app.command()
def inspect(
    model: Model,
    as_json: Annotated[bool, typer.Option("--json", help="Print it as JSON.")] = False,
    project: ProjectFile = None,
    further: Further = None,
    assignments: Assignments = None,
) -> None:
    """Show what is found in a model. Needs no site data."""
    from bimloads.cli.inputs import project_for
    from bimloads.cli.summaries import show_inspection
    from bimloads.cli.terminal import progress_bar, show, show_note
    from bimloads.outputs.json_file import to_json
    from bimloads.pipeline.calculate import inspect_model

    opened, settings = project_for(model, project, assignments, further, show_note if as_json else show)
    with progress_bar() as progress:
        inspection = inspect_model(opened, settings, progress=progress)
    if as_json:
        typer.echo(to_json(inspection.building))
    else:
        show_inspection(inspection)


@app.command()
def init(
    model: Model,
    code: Annotated[str, typer.Option("--code", metavar="CODE", help=f"{_CODES}.")],
    project: ProjectFile = None,
    further: Further = None,
) -> None:
    """Write a commented project file to fill in."""
    from bimloads.cli.inputs import start_project
    from bimloads.cli.terminal import progress_bar, show

    with progress_bar() as progress:
        path = start_project(model, code, project, further or (), progress)
    show(f"Wrote {path}. Give its site values, check what it lists as doubtful, then use `bimloads run`.")


@app.command()
def view(
    model: ModelOrResult,
    case: Annotated[str | None, typer.Option(metavar="ID", help="The case or combination to show first.")] = None,
    project: ProjectFile = None,
    further: Further = None,
    code: CodeKey = None,
    assignments: Assignments = None,
) -> None:
    """Show the loads on the building in a 3D window."""
    from bimloads.cli.inputs import result_for
    from bimloads.outputs.scene import show

    result, backdrop = result_for(model, project, code, assignments, further)
    show(result, case, backdrop)


@app.command()
def compare(
    model: Model,
    codes: Annotated[str, typer.Option(metavar="CODE,CODE", help="Differences are measured from the first.")],
    project: ProjectFile = None,
    further: Further = None,
    assignments: Assignments = None,
    out: Folder = Path("out"),
) -> None:
    """Set the same building under several codes side by side."""
    from bimloads.cli.inputs import project_for
    from bimloads.cli.summaries import show_comparison, show_files
    from bimloads.cli.terminal import progress_bar
    from bimloads.files import stem_of
    from bimloads.outputs.comparison import write_comparison
    from bimloads.pipeline.compare import compare_codes

    opened, settings = project_for(model, project, assignments, further)
    with progress_bar() as progress:
        comparison = compare_codes(opened, settings, codes.replace(",", " ").split(), progress=progress)
    show_comparison(comparison)
    show_files(write_comparison(comparison, out, stem_of(model)))


@app.command()
def export(
    model: ModelOrResult,
    file_format: Annotated[Format, typer.Option("--format", case_sensitive=False, help="What to write.")],
    envelopes: Annotated[
        bool, typer.Option("--envelopes", help="In SAF and CSV: the few envelope combinations, not the full list.")
    ] = False,
    out: Folder = Path("out"),
    project: ProjectFile = None,
    further: Further = None,
    code: CodeKey = None,
    assignments: Assignments = None,
) -> None:
    """Write the loads as SAF, CSV, VTK or IFC, or the findings as BCF."""
    from bimloads.cli.inputs import result_for
    from bimloads.cli.summaries import show_files, show_findings
    from bimloads.files import stem_of
    from bimloads.pipeline.export import export_result

    result, backdrop = result_for(model, project, code, assignments, further)
    files = export_result(result, file_format.value, out, stem_of(model), envelopes=envelopes, backdrop=backdrop)
    show_findings([finding for finding in result.findings if finding.level == "warning"])
    show_files(files)


@app.command()
def apply(
    model: ModelOrResult,
    structure: Annotated[
        Path, typer.Option("--to", metavar="STRUCTURE", help="The analysis model: a SAF workbook or an IFC file.")
    ],
    out: Folder = Path("out"),
    project: ProjectFile = None,
    further: Further = None,
    code: CodeKey = None,
    assignments: Assignments = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with status 3 if there are warnings.")] = False,
) -> None:
    """Put the loads on the members of an engineer's analysis model."""
    with being_read(model) as opened:
        from bimloads.cli.applying import apply_to

        status = apply_to(opened, structure, project, further or (), code, assignments or (), out, strict=strict)
    raise typer.Exit(status)
