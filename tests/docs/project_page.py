"""The tables of docs/project-file.md, made from the settings' own models: `python -m tests.docs.project_page`."""

from bimloads.codes.registry import all_codes
from bimloads.project.fields import as_toml, keys_of
from bimloads.project.schema import Project
from tests.support.needs import ROOT

PAGE = ROOT / "docs" / "project-file.md"
MARK = "<!-- The rest of this page is made by `python -m tests.docs.project_page`. -->\n"


def section(name, table, repeated=False):
    keys = keys_of(table)
    yield f"\n### `[[{name}]]`\n" if repeated else f"\n### `[{name}]`\n"
    yield "| Key | Default | Meaning |\n|---|---|---|"
    for key in keys:
        default = "required" if key.required else "" if key.default is None else f"`{as_toml(key.default)}`"
        yield f"| `{key.name}` | {default} | {key.hint.replace('*', '`*`')} |"
    for key in keys:
        if key.table:
            yield from section(f"{name}.{key.name}", key.table, key.repeated)


def page():
    lines = ["## Tables for every code"]
    lines += [line for key in keys_of(Project) if key.table for line in section(key.name, key.table, key.repeated)]
    lines += ["\n## Tables of the codes"]
    lines += [line for code in all_codes() for line in section(code.key, code.settings)]
    return PAGE.read_text(encoding="utf-8").partition(MARK)[0] + MARK + "\n" + "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
