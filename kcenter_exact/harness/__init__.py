"""Find the fault in someone else's solver, and the smallest input that shows it.

| Module | Job |
|---|---|
| `process` | Run a program once, within its limits on time and on the `stack` |
| `commands`, `adapters` | Its placeholders and files; a user's own code for its input and output |
| `functions` | Call a function in its place: `check_solver` |
| `verdicts` | Judge one answer |
| `captures`, `misreadings` | Find it among other text; say how to describe one that is misread |
| `campaign` | Do so for many vectors |
| `failures`, `shrinking` | Make the first failure, or the worst ratio, as small as it can be |
| `outcomes` | All of these in turn, and the record of the result |
| `readings`, `habits` | The options that fit a statement's samples; what those have in common |
| `sample_runs`, `probing` | Run a program on the samples, and on plain vectors |
| `samples` | Reach a verdict from the samples alone, or leave it undecided |
| `hints` | Find the options, if any, under which a failure would pass |
| `reports`, `statement` | Tell the result, and which problem was tested |

Other packages import from here, but only the names in `__all__` are public.
"""

from kcenter_exact.harness.adapters import Adapter as Adapter
from kcenter_exact.harness.campaign import Campaign as Campaign
from kcenter_exact.harness.commands import files_used as files_used
from kcenter_exact.harness.failures import Sample as Sample
from kcenter_exact.harness.functions import check_solver
from kcenter_exact.harness.hints import advised as advised
from kcenter_exact.harness.hints import spelt as spelt
from kcenter_exact.harness.misreadings import NO_CENTERS as NO_CENTERS
from kcenter_exact.harness.misreadings import on_centers_in_a_row as on_centers_in_a_row
from kcenter_exact.harness.misreadings import ways_out as ways_out
from kcenter_exact.harness.outcomes import ERRATIC_OUTPUT as ERRATIC_OUTPUT
from kcenter_exact.harness.outcomes import Outcome as Outcome
from kcenter_exact.harness.outcomes import examine as examine
from kcenter_exact.harness.outcomes import save_finding as save_finding
from kcenter_exact.harness.outcomes import with_notes as with_notes
from kcenter_exact.harness.probing import other_problems as other_problems
from kcenter_exact.harness.process import DEFAULT_TIMEOUT as DEFAULT_TIMEOUT
from kcenter_exact.harness.process import Program as Program
from kcenter_exact.harness.process import signals_as_exits as signals_as_exits
from kcenter_exact.harness.process import timeout_for as timeout_for
from kcenter_exact.harness.readings import Reading as Reading
from kcenter_exact.harness.readings import profile_of as profile_of
from kcenter_exact.harness.readings import readings_of as readings_of
from kcenter_exact.harness.reports import Ratios
from kcenter_exact.harness.reports import json_report as json_report
from kcenter_exact.harness.reports import junit_report as junit_report
from kcenter_exact.harness.reports import text_report as text_report
from kcenter_exact.harness.samples import examine_by_samples as examine_by_samples
from kcenter_exact.harness.shrinking import DEFAULT_SHRINK_TIME as DEFAULT_SHRINK_TIME
from kcenter_exact.harness.stack import DEFAULT_STACK as DEFAULT_STACK
from kcenter_exact.harness.verdicts import NO_VERDICT as NO_VERDICT
from kcenter_exact.harness.verdicts import RULE_NAMES as RULE_NAMES
from kcenter_exact.harness.verdicts import Fault as Fault
from kcenter_exact.harness.verdicts import Judgement as Judgement
from kcenter_exact.harness.verdicts import Rules as Rules
from kcenter_exact.harness.verdicts import judge as judge
from kcenter_exact.harness.verdicts import near_miss as near_miss
from kcenter_exact.harness.verdicts import other_answer_form as other_answer_form
from kcenter_exact.harness.verdicts import rules_of as rules_of

__all__ = ["Ratios", "check_solver"]
