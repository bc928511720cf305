"""The options of every command that reads a tree."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields, replace
from functools import wraps
from typing import TypeAlias

import click

from kcenter_exact.cli.help import heading
from kcenter_exact.cli.problem_files import problem_option
from kcenter_exact.cli.progress import progress
from kcenter_exact.contest import parse_span
from kcenter_exact.core.files import check_targets, file_name
from kcenter_exact.core.model import SITE_NAMES, Instance
from kcenter_exact.errors import InputError, Option, at
from kcenter_exact.formats import (
    Asked,
    Names,
    ReadOptions,
    ReadReport,
    amended,
    choices_of,
    read_file,
)

Command: TypeAlias = Callable[..., None]
_Decorator: TypeAlias = Callable[[Command], Command]


@dataclass(frozen=True)
class Reader:
    """What a command was told about its tree and its question. It reads a file accordingly."""

    options: ReadOptions
    k: int | None
    existing: tuple[str, ...]
    sites: str | None
    quiet: bool
    problem: str | None  # the problem file, which also gives the next two
    fixed_k: int | None
    fixed_radius: int | None
    prints_vertices: bool  # so centers stand on vertices, unless the user says otherwise

    def instance(self, file: str) -> Instance[str]:
        """Read a file, and say how it was read."""
        return self.cases(file, every_case=False)[0].instance

    def cases(self, file: str, every_case: bool) -> list[Asked]:
        """Like `instance`. Of a layout with t, return `every_case`, or else that of --tree."""
        with progress() as show:
            report = ReadReport(show)
            cases = read_file(file, replace(self.options, every_case=every_case), report)
        if not self.quiet:
            size = sum(len(case.instance.tree) for case in cases)
            click.echo(report.line(file_name(file), size), err=True)
        for note in report.notes:
            click.echo(f"Note: {note.for_command_line()}", err=True)
        with at(file_name(file)):
            return [self._as_asked(case, report) for case in cases]

    def check_outputs(self, file: str, paths: Iterable[str | None], force: bool) -> None:
        """Refuse before the work what could not be written, or would replace one of the inputs."""
        inputs = [file, self.problem, *self.options.other_files().values()]
        check_targets(paths, force, filter(None, inputs))

    def _as_asked(self, case: Asked, report: ReadReport) -> Asked:
        (instance, radius), sites = case, self.sites
        with at("--existing"):
            existing = list(map(Names(instance.tree, report.other_names).point, self.existing))
            report.refuse_two_readings(existing)
        k = next((k for k in (self.k, instance.k, self.fixed_k) if k is not None), None)
        if sites == "listed" and isinstance(instance.sites, str):
            raise InputError("it lists no sites; ", Option("sites_file"), " takes a list")
        if sites is None and instance.sites == "anywhere" and self.prints_vertices:
            sites = "vertices"
        instance = amended(instance, k, existing, None if sites == "listed" else sites)
        return Asked(instance, self.fixed_radius if radius is None else radius)


def takes_reader(command: Command) -> Command:
    """Give a command -k and the options that describe a file, and pass it one `reader`."""
    help_text = "The number of new centers."
    k = click.option("-k", type=click.IntRange(min=0), metavar="K", help=help_text)
    return k(takes_reader_without_k(command))


def takes_reader_without_k(command: Command) -> Command:
    """Like `takes_reader`, for a command that has no -k, or one of its own."""

    @wraps(command)
    def run(
        context: click.Context,
        /,
        existing: tuple[str, ...],
        sites: str | None,
        quiet: bool,
        existing_count: str | None,
        centers: str | None,
        radius_range: str | None,
        k: int | None = None,
        **others: object,
    ) -> None:
        names = [field.name for field in fields(ReadOptions) if field.name in others]
        given = {name: context.params[name] for name in names if others.pop(name) is not None}
        if sites is not None and "sites_file" in given:
            raise click.UsageError("give either --sites or --sites-file")
        reader = Reader(
            ReadOptions(**given, existing_count=_single("existing_count", existing_count)),
            k,
            existing,
            sites,
            quiet,
            problem=context.meta.get("problem"),
            fixed_k=_single("centers", centers),
            fixed_radius=_single("radius_range", radius_range),
            prints_vertices="center" in str(others.get("answer_form")).lower(),
        )
        command(reader=reader, **others)

    decorated: Command = click.pass_context(run)
    for group in reversed(_groups()):
        decorated = group(decorated)
    return decorated


def _groups() -> list[_Decorator]:
    return [
        heading(
            "The question",
            click.option(
                "--sites",
                type=click.Choice([*SITE_NAMES, "listed"]),
                metavar="WHERE",
                help="Where new centers may stand: anywhere (the default), vertices, leaves or "
                "tips, demands (the vertices of positive weight), or listed (the file's own).",
            ),
            _file("sites_file", "The only vertices where they may stand: a list, or a table."),
            click.option(
                "--existing",
                multiple=True,
                metavar="POINT",
                help="A center that is already there: a vertex, or U,V,OFFSET for the point of "
                "that edge at OFFSET from U. Repeat it for each.",
            ),
            _file("existing_file", "Such centers, as a list, a table, or a solution from --json."),
        ),
        heading(
            "Reading the tree",
            _option(
                "columns",
                "U,V,LENGTH",
                "The table's columns, by title or number. U,V: unit lengths.",
            ),
            _option("length", "NAME", "The column or edge attribute that holds the lengths."),
            _option("default_length", "L", "The length of a branch or edge that is given none."),
            _option("name", "ATTR", "The node attribute that names the vertices."),
            _option(
                "tree", "N", "Which tree, or sheet, of several, from 1.", click.IntRange(min=1)
            ),
            click.option(
                "--where",
                multiple=True,
                metavar="COLUMN=VALUE",
                help="Keep only these rows, or edges. Repeat it for each condition.",
            ),
            _option("component", "VERTEX", "Of a forest, the tree that holds this vertex."),
            _option("unit", "UNIT", "Convert mixed units to this one, such as m, km, ft or mi."),
            _choice("decimal", "The decimal mark, where 1,234 could be either."),
            _choice("negative", "What to do with a negative number. [default: refuse]"),
            _option(
                "format",
                "FORMAT",
                "table, json, newick, nexus, graphml or protocol. "
                "[default: by the extension, or else by the content]",
                click.Choice(choices_of("format")),
            ),
            click.option("--quiet", is_flag=True, help="Do not say how the file was read."),
        ),
        heading(
            "Reading the weights",
            _option("weights", "TABLE", "A table of vertices and their weights."),
            _option("weight_columns", "ID,WEIGHT", "That table's columns, by title or number."),
            _option("weight", "ATTR", "The node attribute that holds the weights."),
            _option("default_weight", "W", "The weight of a vertex that is given none."),
            _choice("extra_weights", "What to do with a row of no vertex. [default: refuse]"),
            _choice("repeated_weights", "And with several rows of one vertex. [default: refuse]"),
        ),
        heading(
            "Choosing a column or a sheet, by its title or number",
            _option("sites_column", "COLUMN", "The column of --sites-file."),
            _option("existing_column", "COLUMN", "The column of --existing-file."),
            _option("weights_sheet", "SHEET", "The sheet of --weights."),
            _option("sites_sheet", "SHEET", "The sheet of --sites-file."),
            _option("existing_sheet", "SHEET", "The sheet of --existing-file."),
        ),
        heading(
            "Reading a contest's file",
            _option("layout", "TEXT", "Its form, such as 'n k; w...; u v'."),
            _option("first_vertex", "0|1", "Its first vertex. [default: 1]", click.IntRange(0, 1)),
            _option("existing_count", "N", "How many existing centers it has, if it has no s."),
            _choice("demands", "Which of its vertices have weight. [default: any]"),
            problem_option,
            click.option("--centers", hidden=True),  # a problem's k, if it is fixed
            click.option("--radius-range", hidden=True),  # likewise its radius
        ),
    ]


def _option(
    name: str, metavar: str | None, text: str, kind: click.ParamType[object] | None = None
) -> _Decorator:
    return click.option(Option(name).for_command_line(), type=kind, metavar=metavar, help=text)


def _choice(name: str, text: str) -> _Decorator:
    return _option(name, None, text, click.Choice(choices_of(name)))


def _file(name: str, text: str) -> _Decorator:
    flag = Option(name).for_command_line()
    return click.option(flag, multiple=True, callback=_once, metavar="FILE", help=text)


def _once(_: click.Context, __: click.Parameter, files: tuple[str, ...]) -> str | None:
    """Click would keep only the last list, and silently."""
    if len(files) > 1:
        raise click.BadParameter("give it once, with the lists in one file")
    return files[0] if files else None


def _single(name: str, text: str | None) -> int | None:
    """Return the one number of a range, if it has only one."""
    span = None if text is None else parse_span(name, text)
    return span.low if span and span.is_single else None
