"""Read files that a test spells out."""

import pytest

from kcenter_exact import InputError, read
from kcenter_exact.errors import message_of


@pytest.fixture
def read_text(tmp_path):
    """Save the content, and the weights table if there is one, and read them back."""

    def save(name, content):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    def run(content, file="input", weights=None, **options):
        table = None if weights is None else save("weights.csv", weights)
        return read(save(file, content), weights=table, **options)

    return run


@pytest.fixture
def refusal(read_text):
    """Return the message with which the command line would refuse the content."""

    def run(content, **options):
        with pytest.raises(InputError) as caught:
            read_text(content, **options)
        return message_of(caught.value).for_command_line()

    return run
