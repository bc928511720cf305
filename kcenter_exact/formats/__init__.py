"""Reading trees as people keep them, and writing instances and solutions.

| Module | Job |
|---|---|
| `reading` | `read`: call the reader of a file's format, and add the weights and the lists |
| `loading` | Load a file; choose the sheet of a table of weights or of a list |
| `options`, `report` | What the user says about a file, and what the user is told in return |
| `decoding` | Unpack bytes, and make text of them |
| `detecting`, `foreign` | Tell the format on evidence; name those that are not read |
| `tables/` | Tables of edges, weights and sites, as text or workbooks; the table of `--assign` |
| `newick`, `newick_syntax`, `nexus` | Phylogenies |
| `graphml`, `node_link`, `edgelist` | Graphs whose nodes and edges have attributes |
| `protocol` | The text protocol, and contests' files in other layouts |
| `documents`, `json_values`, `saving` | The project's own JSON |
| `shared/` | The steps that the readers have in common |

Only `read` is public. The other names here are for the rest of the package.
"""

from kcenter_exact.formats.decoding import decode as decode
from kcenter_exact.formats.documents import INSTANCE_FORMAT as INSTANCE_FORMAT
from kcenter_exact.formats.documents import LISTED_INSTANCE_FORMAT as LISTED_INSTANCE_FORMAT
from kcenter_exact.formats.documents import VECTOR_FORMATS as VECTOR_FORMATS
from kcenter_exact.formats.documents import claim_from_document as claim_from_document
from kcenter_exact.formats.documents import dumps as dumps
from kcenter_exact.formats.documents import instance_document as instance_document
from kcenter_exact.formats.documents import instance_fields as instance_fields
from kcenter_exact.formats.documents import integer_document as integer_document
from kcenter_exact.formats.documents import is_vector as is_vector
from kcenter_exact.formats.documents import point_document as point_document
from kcenter_exact.formats.documents import radii_document as radii_document
from kcenter_exact.formats.documents import read_claim as read_claim
from kcenter_exact.formats.documents import solution_document as solution_document
from kcenter_exact.formats.json_values import as_list as as_list
from kcenter_exact.formats.json_values import as_object as as_object
from kcenter_exact.formats.json_values import as_text as as_text
from kcenter_exact.formats.json_values import parse_json as parse_json
from kcenter_exact.formats.options import ReadOptions as ReadOptions
from kcenter_exact.formats.options import choices_of as choices_of
from kcenter_exact.formats.reading import amended as amended
from kcenter_exact.formats.reading import read
from kcenter_exact.formats.reading import read_file as read_file
from kcenter_exact.formats.report import Asked as Asked
from kcenter_exact.formats.report import ReadReport as ReadReport
from kcenter_exact.formats.saving import read_cover as read_cover
from kcenter_exact.formats.saving import read_solution as read_solution
from kcenter_exact.formats.saving import write as write
from kcenter_exact.formats.shared.names import Names as Names
from kcenter_exact.formats.tables.assignments import assignment_table as assignment_table

__all__ = ["read"]
