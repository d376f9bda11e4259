"""The examples of the manual work as it says, and its links lead somewhere."""

import re

from user import ROOT, UserCase


class Manual(UserCase):
    def examples(self, page, language):
        text = (ROOT / page).read_text(encoding="utf-8")
        blocks = re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
        self.assertTrue(blocks)
        return blocks

    def printed(self, example):
        return re.findall(r"// prints (.*)", example)

    def test_the_command_lines_work(self):
        self.shell("".join(self.examples("docs/cli.md", "sh")))

    def test_the_tengo_examples_print_what_they_say(self):
        for example in self.examples("README.md", "go") + self.examples("docs/tengo.md", "go"):
            output = self.ask("run", self.write("example.tengo", example)).stdout
            self.assertEqual(output.splitlines(), self.printed(example))

    def test_the_library_example_works_both_ways(self):
        self.write("tax.tf", self.examples("docs/libraries.md", "tweakflow")[0])
        host = self.examples("docs/libraries.md", "c")[0]
        self.write("shop.c", host)
        for commands in self.examples("docs/libraries.md", "sh"):
            self.assertEqual(self.shell(commands + "./a.out; rm a.out").splitlines(), self.printed(host))

    def test_links_lead_to_a_file_and_a_heading(self):
        for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
            prose = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"))
            for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page.name} links to {path}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
                    anchors = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
                    self.assertIn(anchor, anchors, f"{page.name} links to {path}#{anchor}")
