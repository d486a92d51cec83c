"""Uses the stepping page and the report in Chromium, with real keys and clicks."""

import json
import os
import pathlib
import shutil
import subprocess
import unittest

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

# What the page shows at each step, in the form of `tmc trace --by step --json`.
READ_STEPS = """
const text = (id) => document.getElementById(id).textContent;
const cellText = (cell) => cell.matches(".head") ? `[${cell.textContent}]` : cell.textContent;
const seen = [];
while (seen.length < arguments[0]) {
  const values = [...document.querySelectorAll("#tapes dd")];
  const lit = document.querySelector("#source .lit");
  seen.push({
    state: values[0].textContent,
    tapes: values.slice(1, -1).map((value) => [...value.children].map(cellText).join(" ")),
    figures: text("figures").replaceAll(",", "").match(/\\d+/g).slice(1).map(Number),
    line: lit ? [...lit.parentNode.children].indexOf(lit) + 1 : 0,
  });
  document.getElementById("forward").click();
}
return seen;
"""


def tmc(*arguments):
    return subprocess.run(["tmc", *arguments], check=True, capture_output=True, text=True).stdout


def steps_of(*arguments):
    lines = tmc("trace", *arguments, "--by", "step", "--json").splitlines()
    return [json.loads(line) for line in lines]


class Pages(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                     "disable-background-networking", "disable-component-update"):
            options.add_argument(f"--{flag}")
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")
        service = Service(shutil.which("chromedriver"))
        cls.browser = webdriver.Chrome(service=service, options=options)
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def load(self, *arguments, width=1200, scheme="light"):
        page = pathlib.Path("page.html").resolve()
        tmc(*arguments, "--html", page)
        self.browser.execute_cdp_cmd(
            "Emulation.setDeviceMetricsOverride",
            {"width": width, "height": 844, "deviceScaleFactor": 1, "mobile": False})
        self.browser.execute_cdp_cmd(
            "Emulation.setEmulatedMedia",
            {"features": [{"name": "prefers-color-scheme", "value": scheme}]})
        self.browser.get(page.as_uri())
        return page.stat().st_size

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.find(selector).get_attribute("textContent")

    def press(self, keys, shift=False):
        actions = ActionChains(self.browser)
        if shift:
            actions.key_down(Keys.SHIFT)
        actions.send_keys(keys).key_up(Keys.SHIFT).perform()

    def step(self):
        return int(self.text("#position").split()[1].replace(",", ""))

    def assert_shows_the_trace(self, *arguments):
        rows = steps_of(*arguments)
        self.load("trace", *arguments, "--by", "step")
        for row, seen in zip(rows, self.browser.execute_script(READ_STEPS, len(rows))):
            tm = row["tm"]
            output = [" ".join(tm["output"])] if "output" in tm else []
            self.assertEqual(seen["state"], tm["state"])
            self.assertEqual(seen["tapes"], [tm["input"], *tm["tapes"].values(), *output])
            self.assertEqual(seen["figures"], [row["beta"], row["closures"], row["bits"]])
            if seen["line"] and tm["line"]:
                self.assertEqual(seen["line"], tm["line"])

    def test_every_step_is_the_simulators(self):
        self.assert_shows_the_trace("palindrome", "01100110")
        self.assert_shows_the_trace("increment", "110")
        self.assert_shows_the_trace("random-walk", "1111", "--seed", "3", "--count", "50")
        self.assert_shows_the_trace("substring", "1#01", "--from", "20", "--count", "150")

    def test_a_whole_run_fits_in_a_megabyte(self):
        word = "0110" * 16
        self.assertLess(self.load("trace", "palindrome", word), 1e6)
        steps = json.loads(tmc("simulate", "palindrome", word, "--json"))["tm"]["steps"]
        self.assertGreater(steps, 10000)
        self.press(Keys.END)
        self.assertEqual(self.text("#position"),
                         f"Step {steps:,} of {steps:,}. The machine accepts.")

    def test_a_late_window_has_the_tapes_of_its_time(self):
        window = ("busy-beaver-5", "--from", "20000", "--count", "1")
        self.load("trace", *window, "--by", "step")
        self.assertEqual(self.step(), 20000)
        expected = steps_of(*window)[0]["tm"]["tapes"].popitem()[1].split()
        shown = self.browser.execute_script(READ_STEPS, 1)[0]["tapes"][1].split()
        head = next(cell for cell in expected if cell.startswith("["))
        for cells in (expected, shown):
            cells[:] = cells[cells.index(head) - 1:][:3]
        self.assertEqual(shown, expected)

    def test_keys_move_by_step_and_by_transition(self):
        self.load("trace", "golden/parity.yaml", "1")
        self.assertIn("transitions 0 to 1,174, in steps 0 to 3", self.text("#window"))
        self.press(Keys.ARROW_RIGHT * 2 + Keys.ARROW_LEFT)
        self.assertTrue(self.text("#transition").startswith("Transition 168 (sub)"))
        self.assertEqual(self.step(), 1)
        self.press(Keys.ARROW_LEFT, shift=True)
        self.assertTrue(self.text("#transition").startswith("Transition 167 "))
        self.assertEqual(self.step(), 0)

    def test_a_step_outside_the_window_says_how_to_see_it(self):
        self.load("trace", "palindrome", "01100110")
        self.press(Keys.END)
        transition = steps_of("palindrome", "01100110")[-1]["transition"]
        self.assertIn(f"--from {transition}.", self.text("#transition"))
        self.press("w")
        self.assertEqual(self.step(), 0)

    def test_it_steps_over_routines_and_lights_the_diagram(self):
        self.load("trace", "majority", "101")
        for row in steps_of("majority", "101", "--over-routines"):
            self.assertEqual(self.step(), row["tm"]["step"])
            self.assertEqual(self.text(".node.lit text"), row["tm"]["state"])
            self.press("o")

    def test_it_lights_a_programs_line_and_names_its_fault(self):
        pathlib.Path("p.yaml").write_text("\nprogram: |\n  x = n\n  return w[x] == '1'\n")
        self.load("trace", "p.yaml", "1")
        self.press("oO" * 3)
        self.assertEqual(self.text("#source .lit"), "  return w[x] == '1'")
        self.assertIn("The program faults on line 4", self.text("#position"))

    def test_it_lights_an_imported_machines_own_states(self):
        self.load("trace", "cases/import/jflap-variable.jff", "a")
        self.assertEqual(self.text(".node.lit").strip(), "")
        self.press(Keys.END)
        self.assertEqual(self.text(".node.lit text"), "end")

    def test_it_plays_pauses_and_stops_at_the_end(self):
        self.load("trace", "palindrome", "01100110")
        self.press(" ")
        WebDriverWait(self.browser, 60, 0.05).until(lambda _: self.step())
        self.press(" ")
        self.assertEqual(self.text("#play"), "Play")
        self.press("+++ ")
        self.assertEqual(self.find("#speed").get_attribute("value"), "1000")
        WebDriverWait(self.browser, 60, 0.05).until(lambda _: self.text("#play") == "Play")
        self.assertEqual(self.step(), 489)

    def test_a_click_on_the_curve_goes_there(self):
        self.load("trace", "palindrome", "01100110")
        self.find("#curve").click()
        self.assertAlmostEqual(self.step(), 489 / 2, delta=1)

    def test_space_plays_after_a_click(self):
        self.load("trace", "palindrome", "01100110")
        self.find("#forward").click()
        self.press(" ")
        self.assertEqual(self.text("#play"), "Pause")

    def test_counters_show_in_decimal(self):
        self.load("trace", "zeros-then-ones", "000000", "--decimal")
        self.press(Keys.END)
        self.assertTrue(self.text("#tapes dd:nth-of-type(3)").endswith(" = 6"))

    def test_a_plain_term_steps_by_transitions(self):
        self.load("trace", "-e", "(λx. x x) (λy. y)", "--machine", "iam")
        self.press(Keys.END)
        self.assertEqual(self.text("#position"), "Transition 12 of 12. The run ends here.")
        self.assertFalse(self.find("#turing-machine").is_displayed())

    def test_names_stay_text(self):
        name = "</script><b>"
        spec = pathlib.Path("golden/parity.yaml").read_text().replace("odd", f'"{name}"')
        pathlib.Path("names.yaml").write_text(spec)
        self.load("trace", "names.yaml", "1")
        self.press(Keys.ARROW_RIGHT * 2)
        self.assertEqual([self.text("#tapes dd"), self.text(".node.lit text")], [name, name])

    def test_both_pages_fit_a_phone_in_the_dark_and_need_no_pointer(self):
        report = ("measure", "majority", "--sizes", "2..32", "--scout-steps", "1e5")
        for command in (("trace", "palindrome", "0110"), ("trace", "substring", "1#01"), report):
            self.load(*command, width=390, scheme="dark")
            self.assertLessEqual(int(self.find("html").get_attribute("scrollWidth")), 390)
            self.assertEqual(self.find("body").value_of_css_property("background-color"),
                             "rgba(20, 20, 20, 1)")
            unreached = {control for control in self.browser.find_elements(
                By.CSS_SELECTOR, "button, select, input, .scroll") if control.is_displayed()}
            self.assertTrue(unreached)
            for _ in range(len(unreached)):
                self.press(Keys.TAB)
                unreached.discard(self.browser.switch_to.active_element)
            self.assertEqual(unreached, set())


if __name__ == "__main__":
    unittest.main()
