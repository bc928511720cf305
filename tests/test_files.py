"""Writing loses nothing of the user's."""

import os
import stat
import sys

import pytest

from kcenter_exact import InputError
from kcenter_exact.core.files import check_targets, write_new


@pytest.fixture
def old(tmp_path):
    (tmp_path / "old").write_text("old")
    return tmp_path / "old"


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755])
def test_a_replaced_file_keeps_its_mode(old, mode):
    old.chmod(mode)
    write_new(old, b"new", force=True)
    assert (old.read_text(), stat.S_IMODE(old.stat().st_mode)) == ("new", mode)
    assert list(old.parent.iterdir()) == [old]


def test_a_new_file_gets_the_usual_mode(old):
    write_new(old.with_name("new"), b"new")
    assert old.with_name("new").stat().st_mode == old.stat().st_mode


def test_a_link_stays_a_link(old):
    (link := old.with_name("link")).symlink_to(old)
    with pytest.raises(InputError, match="exists already; force=True replaces it"):
        write_new(link, b"new")
    write_new(link, b"new", force=True)
    assert (link.is_symlink(), old.read_text()) == (True, "new")


def test_a_pipe_stays_a_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_new(pipe, b"through", force=True)
        assert (reader.read(), pipe.is_fifo()) == (b"through", True)


def test_a_folder_is_not_replaced(tmp_path):
    with pytest.raises(InputError, match="cannot write it"):
        write_new(tmp_path, b"new", force=True)


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_an_input_is_known_under_another_name(old, link):
    link(old, other := old.with_name("other"))
    with pytest.raises(InputError, match="it is an input"):
        check_targets([other], True, [old])


def test_a_file_on_standard_input_is_an_input(old, monkeypatch):
    with old.open() as file:
        monkeypatch.setattr(sys, "stdin", file)
        check_targets([old], True, ["missing"])
        with pytest.raises(InputError, match="it is an input"):
            check_targets([old], True, ["-"])
