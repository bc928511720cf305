"""gzip, bzip2 and xz: every stream is read, and damage is never passed over."""

import bz2
import gzip
import lzma
import random
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise

import pytest

from kcenter_exact import InputError, Tree, solve
from kcenter_exact.core import files
from kcenter_exact.formats.compression import unpacked

PACKERS = {"gz": gzip.compress, "bz2": bz2.compress, "xz": lzma.compress}
FIRST, SECOND = b"u,v,length\na,b,1\nb,c,2\n", b"c,d,100\nd,e,100\n"

each_packer = pytest.mark.parametrize("pack", PACKERS.values(), ids=PACKERS)


@pytest.mark.parametrize("ending", PACKERS)
def test_any_file_may_be_packed(read_text, refusal, monkeypatch, ending):
    pack = PACKERS[ending]
    tree = read_text(pack(FIRST), f"e.csv.{ending}", pack(b"a,2\n"), default_weight=1).tree
    assert tree == Tree.from_edges([("a", "b", 1), ("b", "c", 2)], {"a": 2}, default_weight=1)
    assert len(read_text(pack(b'{"edges": [[1, 2, 3]]}'), f"i.json.{ending}").tree) == 2
    monkeypatch.setattr(files, "MAX_BYTES", 1000)
    assert "unpacked: the file is larger than the limit" in refusal(pack(FIRST * 100))


@each_packer
@pytest.mark.parametrize("padding", [0, 4, 100_000])
def test_every_stream_is_read(read_text, pack, padding):
    data = bytes(padding).join([pack(FIRST), pack(b""), pack(SECOND), b""])
    assert solve(read_text(data), 1).radius == Fraction(203, 2)


@each_packer
def test_a_stream_may_be_longer_than_a_piece(pack):
    content = random.Random(1).randbytes(40_000) + bytes(1_200_000)
    assert unpacked(pack(content) + pack(SECOND)) == content + SECOND


@each_packer
def test_a_damaged_second_stream_is_refused(refusal, pack):
    second = pack(SECOND)
    for damaged in (second[:-5], second[1:], second[:20] + b"??" + second[22:], SECOND):
        assert "damaged" in refusal(pack(FIRST) + damaged)


@each_packer
def test_a_file_that_is_packed_twice_is_called_so(refusal, pack):
    assert "compressed twice" in refusal(gzip.compress(pack(FIRST)))


def test_the_forerunner_of_xz_is_refused_by_name(refusal):
    assert ".lzma" in refusal(lzma.compress(FIRST, lzma.FORMAT_ALONE))


def test_xz_is_padded_in_fours(refusal):
    assert "damaged" in refusal(lzma.compress(FIRST) + bytes(3) + lzma.compress(SECOND))
    assert "damaged" in refusal(lzma.compress(FIRST) + bytes(5))


def test_a_packed_file_whose_first_bytes_are_damaged(read_text, refusal):
    assert "damaged" in refusal(b"?" + lzma.compress(FIRST)[1:], file="e.csv.xz")
    assert len(read_text(FIRST, "unpacked by a browser.csv.gz").tree) == 3


@each_packer
@pytest.mark.parametrize("seed", range(3))
def test_one_changed_byte_gives_the_right_tree_or_a_refusal(read_text, pack, seed):
    rng = random.Random(seed)
    edges = [(f"v{rng.randrange(v)}", f"v{v}", rng.randrange(99)) for v in range(1, 12)]
    text = "".join(f"{u},{v},{length}\n" for u, v, length in edges).encode()
    cuts = [0, *sorted(rng.sample(range(len(text)), 2)), len(text)]
    streams = [pack(text[start:end]) for start, end in pairwise(cuts)]
    whole, tree = bytes(rng.choice([0, 4])).join(streams), Tree.from_edges(edges)
    assert read_text(whole).tree == tree
    for _ in range(50):
        at = rng.randrange(len(whole))
        changed = whole[:at] + rng.randbytes(rng.randrange(3)) + whole[at + 1 :]
        with suppress(InputError):
            assert read_text(changed).tree == tree
