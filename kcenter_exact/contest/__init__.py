"""What a program reads and prints, described as a problem statement does (docs/layouts.md).

| Module | Job |
|---|---|
| `case` | One instance with its question, numbered and listed as a program sees it |
| `layout`, `inputs` | The description of an input, such as `n k; u v`; writing and reading by it |
| `answer`, `outputs` | The same for an output, such as `count center...` |
| `ranges` | Ranges such as `1..30`, and requirements such as `k < n` |
| `guessing` | The layouts that a sample could have |
| `profile` | All of these together: which cases a program accepts, and in what form |

Other packages import from here. Nothing here is public but `Profile`, which users import from
`kcenter_exact.vectors`.
"""

from kcenter_exact.contest.answer import ALL_CENTERS as ALL_CENTERS
from kcenter_exact.contest.answer import CENTERS as CENTERS
from kcenter_exact.contest.answer import COUNT as COUNT
from kcenter_exact.contest.answer import COUNT_AND_POINTS as COUNT_AND_POINTS
from kcenter_exact.contest.answer import RADIUS as RADIUS
from kcenter_exact.contest.answer import RADIUS_AND_POINTS as RADIUS_AND_POINTS
from kcenter_exact.contest.answer import Answer as Answer
from kcenter_exact.contest.answer import parse_answer as parse_answer
from kcenter_exact.contest.case import Case as Case
from kcenter_exact.contest.case import numerals as numerals
from kcenter_exact.contest.case import plain_integers as plain_integers
from kcenter_exact.contest.case import shifted as shifted
from kcenter_exact.contest.guessing import COMMENT_MARKS as COMMENT_MARKS
from kcenter_exact.contest.guessing import guessed_layouts as guessed_layouts
from kcenter_exact.contest.inputs import Conventions as Conventions
from kcenter_exact.contest.inputs import read_input as read_input
from kcenter_exact.contest.inputs import write_input as write_input
from kcenter_exact.contest.layout import PROTOCOL as PROTOCOL
from kcenter_exact.contest.layout import Layout as Layout
from kcenter_exact.contest.layout import parse_layout as parse_layout
from kcenter_exact.contest.outputs import Printed as Printed
from kcenter_exact.contest.outputs import most_words as most_words
from kcenter_exact.contest.outputs import optimal_sites as optimal_sites
from kcenter_exact.contest.outputs import point_text as point_text
from kcenter_exact.contest.outputs import read_output as read_output
from kcenter_exact.contest.outputs import write_output as write_output
from kcenter_exact.contest.profile import DEMANDS as DEMANDS
from kcenter_exact.contest.profile import FIRST_OPTIONS as FIRST_OPTIONS
from kcenter_exact.contest.profile import PROFILE_OPTIONS as PROFILE_OPTIONS
from kcenter_exact.contest.profile import SITES as SITES
from kcenter_exact.contest.profile import Options as Options
from kcenter_exact.contest.profile import Profile as Profile
from kcenter_exact.contest.profile import answer_file_form as answer_file_form
from kcenter_exact.contest.profile import answer_form as answer_form
from kcenter_exact.contest.profile import bounds as bounds
from kcenter_exact.contest.profile import changed as changed
from kcenter_exact.contest.profile import implied as implied
from kcenter_exact.contest.profile import input_file as input_file
from kcenter_exact.contest.profile import options_of as options_of
from kcenter_exact.contest.profile import profile_or_default as profile_or_default
from kcenter_exact.contest.profile import program_input as program_input
from kcenter_exact.contest.profile import program_name as program_name
from kcenter_exact.contest.profile import read_cases as read_cases
from kcenter_exact.contest.ranges import Span as Span
from kcenter_exact.contest.ranges import parse_requirements as parse_requirements
from kcenter_exact.contest.ranges import parse_span as parse_span
from kcenter_exact.contest.ranges import whole as whole
