"""What `kcenter explain` says. Its JSON is public, but the names here are not.

| Module | Job |
|---|---|
| `facts` | Record a run of `linear`, and work out what its records leave implicit |
| `story` | An explanation as chapters of notes, which are printed or drawn |
| `repaired`, `printed` | Tell a run as a story: one of `linear`, or one of the printed algorithm |
| `lemmas` | What each step of a story rests on |
| `documents` | Both kinds of run as JSON |
"""

from kcenter_exact.study.explain.documents import explanation_document as explanation_document
from kcenter_exact.study.explain.documents import printed_document as printed_document
from kcenter_exact.study.explain.facts import Explanation as Explanation
from kcenter_exact.study.explain.facts import explain as explain
from kcenter_exact.study.explain.facts import spanning_edges as spanning_edges
from kcenter_exact.study.explain.lemmas import Basis as Basis
from kcenter_exact.study.explain.printed import tell_as_printed as tell_as_printed
from kcenter_exact.study.explain.repaired import PRIMER as PRIMER
from kcenter_exact.study.explain.repaired import tell as tell
from kcenter_exact.study.explain.story import Chapter as Chapter
from kcenter_exact.study.explain.story import Note as Note
from kcenter_exact.study.explain.story import Story as Story
from kcenter_exact.study.explain.story import in_full as in_full
from kcenter_exact.study.explain.story import story_text as story_text
