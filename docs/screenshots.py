"""The docs' pictures, taken from the running app."""

from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.driving import choose, chromium, serving, settle

_DOCS = Path(__file__).parent
_SCREENS = {
    "explore": "/",
    "damage": "/?sample=communities&size=1000&algorithm=faithful&p=0.25&versus=crr&view=damage",
    "terminals": "/?sample=roads&size=2000&algorithm=spt&k=12",
    "large": "/?sample=communities&size=10000&algorithm=faithful&p=0.3",
    "learn": "/learn?algorithm=crr",
}


def take_all() -> None:
    with serving() as server, chromium() as browser:
        for name, address in _SCREENS.items():
            page = _opened(browser, server.url + address, is_dark=name == "large")
            for _ in range(3 if name == "learn" else 0):
                page.keyboard.press("ArrowRight")
            _take(page, name)
            page.close()
        _follow_the_tutorial(_opened(browser, f"{server.url}/?algorithm=faithful&p=0.3"))


def _follow_the_tutorial(page: Page) -> None:
    page.locator("input[type=file]").set_input_files(_DOCS / "dishes.csv")
    page.locator(".st-key-outcome img").wait_for()
    _take(page, "form")
    page.get_by_role("button", name="Use this graph").click()
    settle(page)
    choose(page, "Method", "Strongest edges")
    _take(page, "result")
    page.get_by_role("option", name="Connectivity").click()
    _take(page, "lost")
    page.get_by_test_id("stTopNavLink").filter(has_text="Compare").click()
    _take(page, "compare")


def _opened(browser: Browser, address: str, is_dark: bool = False) -> Page:
    page = browser.new_page(
        viewport={"width": 1366, "height": 768}, color_scheme="dark" if is_dark else "light"
    )
    page.set_default_timeout(120_000)
    page.goto(address)
    settle(page)
    return page


def _take(page: Page, name: str) -> None:
    page.wait_for_timeout(1000)
    settle(page)
    page.mouse.move(0, 0)
    page.wait_for_timeout(1000)
    page.screenshot(path=_DOCS / "images" / f"{name}.png")
