"""Reads the .cases files, whose format README.md describes."""

import re
import shlex
from dataclasses import dataclass, field
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
SUFFIXES = {"tengo": ".tengo", "tweakflow": ".tf"}
HEADING = re.compile(r"^(===|---) (.+)\n", re.MULTILINE)
EXPECTATION = re.compile(r"(?://|#) expect:(?: (.*))?$", re.MULTILINE)


@dataclass
class Case:
    path: Path
    line: int
    name: str
    language: str
    files: dict[str, str] = field(default_factory=dict)
    arguments: list[str] = field(default_factory=list)
    input: str = ""
    output: str = ""
    errors: list[str] = field(default_factory=list)
    status: int = 0
    can_be_built: bool = True

    @property
    def main(self):
        return "main" + SUFFIXES[self.language]


def expanded(text):
    """The text that a section stands for: without the blank lines at its end, and with each <<...>> replaced."""
    text = text.rstrip("\n") + "\n" if text.strip("\n") else ""
    text = re.sub(r"<<U\+([0-9A-F]{4})>>", lambda found: chr(int(found[1], 16)), text)
    text = re.sub(r"(?s)<<(\d+) times:(.*?)>>",
                  lambda found: "".join(found[2].replace("$", str(round)) for round in range(int(found[1]))), text)
    return text.removesuffix("<<no newline>>\n")


def sections(path):
    """Yields the line number, the marker, the title and the text of each section."""
    opening, *parts = HEADING.split(path.read_text(encoding="utf-8"))
    line = 1 + opening.count("\n")
    for marker, title, text in zip(parts[0::3], parts[1::3], parts[2::3]):
        yield line, marker, title, text
        line += 1 + text.count("\n")


def add_section(case, title, text):
    match title.split(" ", 1):
        case ["file", name]:
            case.files[name] = text
        case ["arguments", words] if not text:
            case.arguments = shlex.split(words)
        case ["input"]:
            case.input = text
        case ["output"]:
            case.output += text
        case ["error"] if text:
            case.errors = [line for line in text.split("\n") if line]
            case.status = case.status or 1
        case ["status", number] if not text:
            case.status = int(number)
        case ["in", "memory only"] if not text:
            case.can_be_built = False
        case _:
            raise ValueError(f"'--- {title}' is no known section, or has the wrong text below it")


def read(path):
    language = next((folder.name for folder in path.parents if folder.name in SUFFIXES), None)
    if not language:
        raise SystemExit(f"{path}: cases belong in a folder named {' or '.join(SUFFIXES)}")
    cases, template = {}, "<<script>>\n"
    for line, marker, title, text in sections(path):
        try:
            if marker == "===":
                if title in cases:
                    raise ValueError(f"there is another case named '{title}'")
                case = cases[title] = Case(path, line, title, language)
                case.files[case.main] = template.replace("<<script>>\n", expanded(text))
                case.output = expanded("".join(f"{expected}\n" for expected in EXPECTATION.findall(text)))
            elif cases:
                add_section(case, title, expanded(text))
            elif title == "template" and "<<script>>\n" in text:
                template = expanded(text)
            else:
                raise ValueError("only a '--- template' with a line '<<script>>' may come before the first case")
        except ValueError as error:
            raise SystemExit(f"{path}:{line}: {error}")
    return list(cases.values())


def read_all(paths):
    files = [file for path in paths for file in (sorted(path.rglob("*.cases")) if path.is_dir() else [path])]
    return [case for file in files for case in read(file.resolve())]
