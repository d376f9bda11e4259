"""Tengo's regular expressions keep to the limits, although RE2 works outside the heap."""

from harness import Case, tengo


def matching(code):
    return tengo('text := import("text")\n' + code)


class Patterns(Case):
    address_space = 700 << 20

    repetitions = matching('text.re_match(text.repeat("a{0,999}", 3900), "a")')
    groups = matching('text.re_find(text.repeat("(a?)", 8000), text.repeat("a", 100))')

    def test_the_memory_limit(self):
        for file in (self.repetitions, self.groups,
                     matching(r'text.re_match(text.repeat(`\pL`, 3000), "a")'),
                     matching(r'text.re_match("a$", text.repeat("\xff", 8000000))'),
                     matching('text.re_replace("b", "a", text.repeat("$ ", 4000000))'),
                     matching(r'kept := []; for i in range(0, 20) { kept += [text.re_compile(`\pL{200}` + i)] }')):
            self.fails(self.script(file, "--max-memory", "16M"), "memory limit")

    def test_running_out_of_memory(self):
        for file in self.repetitions, self.groups:
            self.fails(self.script(file), "out of memory")

    def test_the_size_of_a_pattern(self):
        self.fails(self.script(matching('text.re_compile(text.repeat("a{0,999}", 40000))')), "expression too large")

    def test_matching_the_start_of_a_text_does_not_read_the_rest(self):
        tokeniser = matching(r'rest := text.repeat("héllo wörld ", 100000); count := 0' "\n"
                             r'for rest { rest = rest[text.re_find(`^\S+ `, rest)[0][0].end:]; count++ }; print(count)')
        self.succeeds(self.script(tokeniser, "--timeout", "30"), "200000")

    def test_the_states_that_patterns_cache_count(self):
        """Each of these would fill a cache of 2 MiB."""
        hoarder = matching('noise := ""; for i in range(0, 3000) { noise += format("%b", i * i * i) }; kept := []\n'
                           'for i in range(0, COUNT) { kept += [text.re_compile("1[01]{18}x" + i)]\n'
                           "kept[i].match(noise) }; print(len(kept))")
        few, many = ((hoarder[0], hoarder[1].replace("COUNT", count)) for count in ("20", "500"))
        self.succeeds(self.script(few, "--max-memory", "16M"), "20")
        self.fails(self.script(many, "--max-memory", "16M"), "memory limit")
