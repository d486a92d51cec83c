"""Prints each link in the manual that leads nowhere, and each page that the index leaves out."""

import pathlib
import re


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings}


def links(page):
    prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)
    return re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose)


pages = sorted(pathlib.Path("docs").glob("*.md"))
for page in [pathlib.Path("README.md"), *pages]:
    for path, anchor in links(page):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            print(f"{page}: {path}#{anchor} leads nowhere")

indexed = {path for path, _ in links(pathlib.Path("docs/README.md"))} | {"README.md"}
for page in pages:
    if page.name not in indexed:
        print(f"the index leaves out {page}")
