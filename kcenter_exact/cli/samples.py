"""What `--sample` adds to the options that were given."""

from collections.abc import Callable, Sequence

from kcenter_exact.cli.campaign_options import CampaignOptions, read_text
from kcenter_exact.contest import (
    PROTOCOL,
    Options,
    Profile,
    implied,
    parse_answer,
    parse_layout,
    parse_requirements,
    parse_span,
)
from kcenter_exact.core.files import file_name
from kcenter_exact.harness import (
    Campaign,
    Outcome,
    Program,
    Reading,
    Rules,
    Sample,
    examine_by_samples,
    other_problems,
    readings_of,
    rules_of,
    spelt,
)
from kcenter_exact.vectors import Plan

_RANGES = {"vertices", "centers", "radius_range", "existing_count", "weight_range", "length_range"}
_DEFAULTS = {"first_vertex": "1", "demands": "any"}


def settle(given: CampaignOptions, say: Callable[[str], None] | None = None) -> Options:
    """Return the options with what their samples, or else their words, imply.

    If there is someone to `say` it to, they also keep to what the samples show to be allowed.
    """
    if not given.samples:
        return implied(given.options)
    plainest, *others = readings_of(_samples(given), given.options)
    if say is None:
        return plainest.options
    rivals = [rival.options_against(plainest) for rival in other_problems(plainest, others)]
    _announce(plainest, rivals, say)
    return plainest.options | plainest.limits


def test_by_samples(
    given: CampaignOptions,
    program: Program,
    run: Callable[[Campaign, Rules], Outcome],
    say: Callable[[str], None],
) -> Outcome:
    def campaign_for(profile: Profile) -> Campaign:
        return Campaign.generated(Plan(given.seed, profile, given.generator), given.count)

    samples = _samples(given)
    outcome, reading, rivals = examine_by_samples(
        program, samples, given.options, campaign_for, run
    )
    if not (outcome.failure and outcome.failure.sample):
        _announce(reading, rivals, say)
    return outcome


def _samples(given: CampaignOptions) -> list[Sample]:
    """Read the samples, and check the options first, or their faults would seem the samples'."""
    options = given.options
    parse_layout(options.get("layout", str(PROTOCOL)))
    parse_requirements(options.get("require", ()))
    rules_of(options)
    for name in sorted(options.keys() & _RANGES):
        parse_span(name, options[name])
    if "answer" in options and options["answer"].strip().lower() != "count":
        parse_answer(options["answer"], is_cover=False)
    return [
        Sample(file_name(text), read_text(text), read_text(answer))
        for text, answer in given.samples
    ]


def _announce(reading: Reading, rivals: Sequence[Options], say: Callable[[str], None]) -> None:
    options = reading.options | reading.limits
    said = {name: text for name, text in options.items() if _DEFAULTS.get(name) != text}
    say(f"From the sample: {spelt(said).for_command_line()}")
    if reading.limits:
        say("  A sample states no limits, so these keep to what it shows. Widen them if you can.")
    for rival in rivals:
        other = spelt(rival).for_command_line()
        say(f"  It also fits another problem. If the statement means that one, add {other}")
