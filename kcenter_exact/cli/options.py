"""The options of every command that reads a tree."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import TypeAlias

import click

from kcenter_exact.cli.problem_files import problem_option
from kcenter_exact.cli.progress import progress
from kcenter_exact.contest import parse_span
from kcenter_exact.core.files import check_targets, file_name
from kcenter_exact.core.model import SITE_NAMES, Instance
from kcenter_exact.errors import InputError, at
from kcenter_exact.formats.reading import ask, read_with
from kcenter_exact.formats.shared.names import Names
from kcenter_exact.formats.shared.settings import CHOICES, Asked, Settings

Command: TypeAlias = Callable[..., None]

_K = click.option("-k", type=click.IntRange(min=0), metavar="K", help="The number of new centers.")
_QUESTION = [
    click.option(
        "--existing",
        multiple=True,
        metavar="POINT",
        help="A center that is already there: a vertex, or U,V,OFFSET for the point of that edge "
        "at OFFSET from U. Repeat it for each.",
    ),
    click.option(
        "--sites",
        type=click.Choice([*SITE_NAMES, "listed"]),
        help="Where new centers may stand. tips are leaves, and demands are the vertices of "
        "positive weight. listed are the file's own. [default: anywhere]",
    ),
]
_QUIET = click.option("--quiet", is_flag=True, help="Do not say how the file was read.")
_INPUT = {
    "sites_file": ("FILE", "The only vertices where new centers may stand: a list, or a table."),
    "existing_file": ("FILE", "Centers that are already there: a list, or a table."),
    "format": ("", "The format. [default: by the extension, or else by the content]"),
    "weights": ("TABLE", "A table of vertices and their weights."),
    "columns": ("U,V,LENGTH", "The edge table's columns, by name or number. U,V: unit lengths."),
    "weight_columns": ("ID,WEIGHT", "The weights table's columns, by name or number."),
    "default_weight": ("W", "The weight of a vertex that is given none."),
    "extra_weights": ("", "What to do with the weight of an unknown vertex. [default: refuse]"),
    "repeated_weights": ("", "What to do with several weights of one vertex. [default: refuse]"),
    "length": ("ATTR", "The edge attribute or column that holds the lengths."),
    "weight": ("ATTR", "The node attribute that holds the weights."),
    "name": ("ATTR", "The node attribute that names the vertices."),
    "where": ("COLUMN=VALUE", "Keep only these rows, or edges. Repeat it for each condition."),
    "component": ("VERTEX", "Of a forest, the tree that holds this vertex."),
    "unit": ("UNIT", "Convert mixed units to this one, such as m, km, ft or mi."),
    "tree": ("N", "Which tree, or sheet, of several, from 1."),
    "negative": ("", "What to do with a negative number. [default: refuse]"),
    "decimal": ("", "A table's decimal mark, where 1,234 could be either."),
    "layout": ("TEXT", "The form of a contest's file, such as 'n k; w...; u v'."),
    "demands": ("", "Which vertices of such a file have weight. [default: any]"),
}
_CONTEST = [
    click.option(
        "--first-vertex", type=click.IntRange(0, 1), help="Its first number. [default: 1]"
    ),
    click.option("--existing-count", metavar="N", help="Its existing centers, if it has no s."),
    problem_option,
    click.option("--centers", hidden=True),  # these two are a problem's k or r, if it is fixed
    click.option("--radius-range", hidden=True),
]
_FIXED = ("existing_count", "centers", "radius_range")


def reads_instance(command: Command) -> Command:
    """Give a command FILE and the options that describe it, and pass it one `instance`."""

    @wraps(command)
    def run(file: str, **others: object) -> None:
        command(instance=load_instance(file), **others)

    return click.argument("file")(takes_instance_options(run))


def takes_file_without_k(command: Command) -> Command:
    """Give a command FILE and the options but -k, for it to call `load_cases`."""
    return click.argument("file")(_with_options(command, []))


def takes_instance_options(command: Command) -> Command:
    """Give a command only the options, for it to call `load_instance` with a file of its own."""
    return _with_options(command, [_K])


def load_instance(file: str) -> Instance:
    """Read a file with the options of the running command, and say how it was read."""
    return load_cases(file, every_case=False)[0].instance


def load_cases(file: str, every_case: bool) -> list[Asked]:
    """Like `load_instance`. Of a layout with t, return `every_case`, or else that of --tree."""
    options = click.get_current_context().params
    if options["sites"] is not None and options["sites_file"] is not None:
        raise click.UsageError("give either --sites or --sites-file")
    existing_count, k, radius = (_single(name, options[name]) for name in _FIXED)
    given = {n: options[n] for n in [*_INPUT, "first_vertex"] if options[n] is not None}
    every_case &= not given.keys() & {"weights", "sites_file", "existing_file"}
    with progress() as show:
        settings = Settings(
            **given, existing_count=existing_count, every_case=every_case, show_progress=show
        )
        instance = read_with(file, settings)
    first, *others = settings.account.cases or [Asked(instance)]
    cases = [first._replace(instance=instance), *others]
    if not options["quiet"]:
        size = sum(len(case.instance.tree) for case in cases)
        click.echo(settings.account.line(file_name(file), size), err=True)
    for note in settings.notes:
        click.echo(f"Note: {note}", err=True)
    return [
        Asked(_as_asked(file, instance, settings, k), radius if own is None else own)
        for instance, own in cases
    ]


def check_outputs(paths: Iterable[str | None], force: bool) -> None:
    """Refuse before the work what could not be written, or would replace one of the inputs."""
    options = click.get_current_context().params
    inputs = [options[name] for name in ("file", "weights", "sites_file", "existing_file")]
    check_targets(paths, force, filter(None, inputs))


def _as_asked(file: str, instance: Instance, settings: Settings, fixed_k: int | None) -> Instance:
    options = click.get_current_context().params
    with at(f"{file_name(file)}: --existing"):
        names = Names(instance.tree, settings.account.other_names)
        existing = list(map(names.point, options["existing"]))
    k = next((k for k in (options.get("k"), instance.k, fixed_k) if k is not None), None)
    sites, prints_vertices = (
        options["sites"],
        "center" in (options.get("answer_form") or "").lower(),
    )
    if sites == "listed" and isinstance(instance.sites, str):
        raise InputError(f"{file_name(file)}: it lists no sites; --sites-file takes a list")
    if sites is None and instance.sites == "anywhere" and prints_vertices:
        sites = "vertices"
    return ask(instance, k, existing, None if sites == "listed" else sites)


def _single(name: str, text: str | None) -> int | None:
    """Return the one number of a range, if it has only one."""
    span = None if text is None else parse_span(name, text)
    return span.low if span and span.is_single else None


def _with_options(command: Command, extra: Iterable[Callable[[Command], Command]]) -> Command:
    @wraps(command)
    def run(**options: object) -> None:
        for name in ("k", "existing", "sites", "quiet", "first_vertex", *_FIXED, *_INPUT):
            options.pop(name, None)
        command(**options)

    decorated: Command = run
    for option in reversed([*extra, *_QUESTION, *map(_input_option, _INPUT), *_CONTEST, _QUIET]):
        decorated = option(decorated)
    return decorated


def _once(_: click.Context, __: click.Parameter, files: tuple[str, ...]) -> str | None:
    """Click would keep only the last list, and silently."""
    if len(files) > 1:
        raise click.BadParameter("give it once, with the lists in one file")
    return files[0] if files else None


def _input_option(name: str) -> Callable[[Command], Command]:
    flag, (metavar, description) = "--" + name.replace("_", "-"), _INPUT[name]
    if name in CHOICES:
        return click.option(flag, type=click.Choice(CHOICES[name]), help=description)
    if name.endswith("_file"):
        return click.option(flag, multiple=True, callback=_once, metavar=metavar, help=description)
    kind = click.IntRange(min=1) if name == "tree" else click.STRING
    return click.option(
        flag, type=kind, multiple=name == "where", metavar=metavar, help=description
    )
