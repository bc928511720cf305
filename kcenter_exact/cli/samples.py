"""What `--sample` adds to the options that were given."""

from collections.abc import Callable, Sequence

from kcenter_exact.cli.campaign_options import CampaignOptions, read_text
from kcenter_exact.contest import (
    PROTOCOL,
    Options,
    implied,
    parse_layout,
    parse_requirements,
    parse_span,
)
from kcenter_exact.core.files import file_name
from kcenter_exact.errors import at, printable
from kcenter_exact.harness import Campaign, Outcome, Program, Rules, profile_of
from kcenter_exact.harness.samples import as_flags, best_for, cautious, files_of, sample_meanings
from kcenter_exact.vectors import Plan

_MOST_RIVALS_SHOWN = 6
_RANGES = {"vertices", "centers", "radius_range", "existing_count", "weight_range", "length_range"}


def settle(
    given: CampaignOptions, say: Callable[[str], None], program: Program | None = None
) -> Options:
    """Return the options with what their sample and their words imply, and `say` what it is."""
    if given.samples:
        return _from_sample(given.options, given.samples[0], say, program)
    return implied(given.options)


def test_by_samples(
    given: CampaignOptions,
    program: Program,
    run: Callable[[Campaign, Rules], Outcome],
    say: Callable[[str], None],
) -> Outcome:
    profile, rules = profile_of(settle(given, say, program))
    return run(Campaign.generated(Plan(given.seed, profile, given.generator), given.count), rules)


def _from_sample(
    options: Options, files: Sequence[str], say: Callable[[str], None], program: Program | None
) -> Options:
    question, answer = map(read_text, files)
    parse_layout(options.get("layout", str(PROTOCOL)))  # or it would seem the sample's fault
    parse_requirements(options.get("require", ()))
    for name in sorted(options.keys() & _RANGES):
        parse_span(name, options[name])
    if program and not options.keys() & {"input_file", "output_file"}:
        options = options | files_of(program, question, answer)
    with at(f"the sample {file_name(files[0])}"):
        found = sample_meanings(options, question, answer)
    chosen = best_for(program, found) if program else found[0]
    limits = cautious(chosen)
    say(f"From the sample: {printable(as_flags(chosen.options | limits))}")
    if limits:
        names = ", ".join(f"--{name.replace('_', '-')}" for name in limits)
        say(f"  A sample states no limits, so corners that it lacks are left out. Widen: {names}")
    if rivals := [meaning.options for meaning in found if meaning is not chosen]:
        basis = "The program does best with the above" if program else "The above is likeliest"
        say(f"  {basis}, but the sample also fits:")
        for rival in rivals[:_MOST_RIVALS_SHOWN]:
            say(f"    {printable(as_flags(rival))}")
        if len(rivals) > _MOST_RIVALS_SHOWN:
            say(f"    and {len(rivals) - _MOST_RIVALS_SHOWN:,} more")
    return chosen.options | limits
