"""The page of `kcenter explain --html`, used in Chromium as a student would use it."""

import os
import shutil
from functools import cache

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from kcenter_exact import Instance, Tree
from tests.benchmarks.shapes import make_tree
from tests.study.explaining import BRANCHING40, PATH17, explained

pytestmark = pytest.mark.slow

FLAGS = [
    "--headless",
    "--window-size=1400,900",
    "--disable-gpu",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
]


@pytest.fixture(scope="module")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and driver):
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("chromium and chromedriver are not both on the PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in FLAGS + ["--no-sandbox"] * is_root:  # root cannot start it otherwise
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as started:
        yield started


@pytest.fixture(scope="module")
def address_of(tmp_path_factory):
    @cache
    def write(source, *options):
        target = tmp_path_factory.mktemp("page") / "page.html"
        explained(source, "--html", target, *options)
        return target.as_uri()

    return write


class Student:
    """Sees and clicks only what is on show."""

    def __init__(self, browser, address_of):
        self.browser, self.address_of = browser, address_of

    def open(self, source, *options):
        self.browser.get("about:blank")
        self.browser.get(self.address_of(source, *options))

    def find(self, selector):
        script = (
            "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility())"
        )
        return self.browser.execute_script(script, selector)

    def read(self, selector):
        script = "return arguments[0].map(e => e.textContent)"
        return self.browser.execute_script(script, self.find(selector))

    def click(self, selector, index=0):
        target = self.find(selector)[index]
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", target)
        target.click()

    def press(self, *keys):
        webdriver.ActionChains(self.browser).send_keys(*keys).perform()


@pytest.fixture
def student(browser, address_of):
    yield Student(browser, address_of)
    assert browser.get_log("browser") == []  # no script failed, and nothing was asked of a network


@pytest.mark.parametrize(("source", "radius"), [(PATH17, "24/5"), (BRANCHING40, "6")])
def test_buttons_and_arrow_keys_go_through_the_rounds_of_the_text(student, source, radius):
    headings = [block.splitlines()[0] for block in explained(source).split("\n\n")[1:-1]]
    student.open(source)
    for count, heading in enumerate(headings, 1):
        assert student.read("h3") == [heading]
        assert student.read("output") == [f"Step {count} of {len(headings)}"]
        assert len(student.find(".step svg")) == 1
        assert len(student.find(".step .note")) == len(student.find(".step .basis")) > 0
        student.click(".next") if count % 2 else student.press(Keys.RIGHT)
    assert student.read("h3, .result") == [headings[-1], f"Radius: {radius}"]
    assert student.read("[aria-disabled=true]") == ["Next →"]
    student.click(".back")
    assert student.read("h3") == [headings[-2]]
    student.press(Keys.LEFT * 10)
    assert student.read("h3, [aria-disabled=true]") == ["← Back", headings[0]]


def test_the_slider_moves_by_mouse_and_one_step_for_each_key(student):
    student.open(BRANCHING40)
    student.click(".place")
    assert student.read("output") == ["Step 4 of 7"]
    student.press(Keys.RIGHT)
    assert student.read("h3") == ["Round 5: n = 31"]


def test_a_step_names_its_lemma_and_a_click_states_it(student):
    student.open(PATH17)
    assert student.read(".basis summary")[0] == "Lemma 3.1 · Algorithm 1"
    assert student.find(".basis p") == []
    student.click(".basis summary")
    assert "at least k disjoint candidates" in student.read(".basis p")[0]


def test_a_call_opens_in_place_and_has_the_keys_until_escape(student):
    student.open(BRANCHING40)
    student.press(Keys.RIGHT)
    student.click(".call > summary", 1)
    assert student.read("h3") == ["Round 2: n = 36", "Round 1: n = 31"]
    [call], [compared] = student.find(".call[open]"), student.find(".note:has(+ .call[open])")
    assert "the branch through 7" in compared.text
    assert 0 <= call.rect["y"] - compared.rect["y"] - compared.rect["height"] < 10
    student.press(Keys.RIGHT)
    assert student.read("h3, .result") == ["Round 2: n = 36", "Tie", "The call returns: 7"]
    student.click(".call .back")
    assert student.read(".inner h3") == ["Round 1: n = 31"]
    student.click(".inner .basis summary")  # the focus is now in a step that the key will hide
    student.press(Keys.RIGHT, Keys.LEFT)
    assert student.read("h3") == ["Round 2: n = 36", "Round 1: n = 31"]
    student.press(Keys.ESCAPE, Keys.RIGHT)
    assert student.read("h3") == ["Round 3: n = 34"]


def test_a_call_without_rounds_leaves_the_keys_to_its_caller(student):
    student.open(PATH17)
    student.click(".call > summary")
    assert student.read(".inner h3, .result") == [
        "Base case: n = 4 < 6k = 6",
        "The call returns: 10/3",
    ]
    assert {"13", "16"} <= set(student.read(".inner svg text"))
    assert "12" not in student.read(".inner svg text")
    student.press(Keys.RIGHT)
    assert student.read("h3") == ["Round 2: n = 15"]


def test_a_call_opens_inside_a_call(student):
    student.open(Instance(make_tree("random", 36), 3))
    student.click(".call > summary", 1)
    student.click(".call .call > summary")
    assert len(student.read("h3")) == 3
    student.press(Keys.ESCAPE)
    assert len(student.read("h3")) == 2


def test_the_printed_run_stands_beside_the_repaired_one_and_moves_with_it(student):
    student.open(PATH17)
    assert student.find(".printed") == []
    student.click("#beside")
    left, right = (heading.rect for heading in student.find("h3"))
    assert left["y"] == right["y"]
    assert left["x"] + left["width"] < right["x"]
    assert student.read(".faulty > h3") == [
        "Round 1: n = 17, the first round that changes the radius"
    ]
    student.press(Keys.RIGHT * 4)
    assert student.read(".result") == [
        "Radius: 24/5",
        "Radius as printed: 100/21",
        "True radius: 24/5",
    ]
    student.click("#beside")
    assert student.read(".result") == ["Radius: 24/5"]


def test_the_printed_run_shows_where_it_stops(student):
    student.open(BRANCHING40)
    student.click("#beside")
    student.press(Keys.RIGHT)
    assert student.read("h3") == ["Round 2: n = 36", "Stopped"]
    assert "divides by zero" in student.read(".printed .step .note")[0]


def test_names_stay_text(student):
    plain = [
        "</script><script>alert(1)</script>",
        "<img src=x onerror=alert(1)>",
        "</text></svg><h3>x</h3>",
        '"><b id="beside">',
        "&lt;i&gt; ]]><!--",
        "$x^$ url(#a)",
        "東京 🌳",
    ]
    escaped = {"a\nb\0": "a\\nb\\x00", "\ud800\u202e": "\\ud800\\u202e"}
    names = ["hub", "x", "y", "z", *escaped, *plain]
    tree = Tree.from_edges([("hub", leaf, length) for length, leaf in enumerate(names[1:], 1)])
    student.open(Instance(tree, 2), "--as-printed", "--n0", 13)
    student.click(".call > summary")
    for run in ".repaired", ".printed":
        assert {*plain, *escaped.values()} <= set(student.read(f"{run} > .step > figure text"))
    assert plain[0] in "".join(student.read(".note p"))
    assert plain[-2] in student.read(".inner .note p")[0]
    assert len(student.read("h3")) == 3
    assert len(student.browser.find_elements(By.CSS_SELECTOR, "script, img, i, [id=beside]")) == 2
