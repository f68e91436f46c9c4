"""Working the workbench as a user does."""

from contextlib import contextmanager

from tests.draw import browsing


class Bench:
    def __init__(self, page):
        self.page = page
        self.settle()

    def settle(self):
        self.page.wait_for_function("() => window.workbench?.isSettled", polling=30)

    @property
    def text(self):
        self.settle()
        return self.page.locator("#text").input_value()

    def pane(self, name):
        """A narrow screen shows the board or the text, and a wide one both."""
        if self.page.locator("#panes").is_visible():
            self.page.locator("#panes").get_by_text(name).click()

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()
        self.settle()

    def draw(self, tool, *strokes):
        """Each stroke is a list of cells."""
        self.pane("Board")
        if tool:
            self.press(tool)
        for stroke in strokes:
            browsing.drag(self.page, *stroke)
            self.settle()

    def type(self, after, typed):
        self.pane("Text")
        offset = len(self.text[: self.text.index(after) + len(after)].encode("utf-16-le")) // 2
        field = self.page.locator("#text")
        field.focus()
        field.evaluate("(field, at) => field.setSelectionRange(at, at)", offset)
        self.page.keyboard.insert_text(typed)
        self.settle()

    def work(self, job):
        """Gives the statuses that are listed once the job is done."""
        self.press(job)
        self.page.wait_for_function("() => !workbench.answers.isWorking", polling=200)
        return self.statuses()

    def statuses(self):
        self.settle()
        return self.page.locator("#results .status").all_text_contents()


@contextmanager
def opened(browser, server, screen="desktop", **settings):
    try:
        with browser.page(screen, **settings) as page:
            page.goto(server.address)
            yield Bench(page)
    finally:
        # Or it would go on following the file.
        page.goto("about:blank")
