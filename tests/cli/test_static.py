"""Executables from `kiln build --static`."""

from harness import Case, tengo, tweakflow


class StaticExecutables(Case):
    def test_they_need_nothing(self):
        for file in (tengo('print(import("text").re_replace("a", "hallo", "e"))'),
                     tweakflow("""core.eval('if 1e30d * 1e30d > 1 then "hello" else ""')""")):
            self.succeeds(self.kiln("build", "--static", self.write(*file)), "")
            self.succeeds(self.start("./main"), "hello")
            self.assertNotRegex(self.succeeds(self.start("readelf", "--segments", "main")), "INTERP|DYNAMIC")

    def test_they_load_no_modules_of_the_system(self):
        file = tweakflow('strings.from_bytes(strings.to_bytes("é", "UTF-16"), "UTF-16")')
        self.succeeds(self.kiln("build", "--static", self.write(*file)), "")
        self.succeeds(self.start("./main"), "é")
        self.succeeds(self.kiln("build", "--static", self.write(*tweakflow('strings.to_bytes("é", "GBK")'))), "")
        self.fails(self.start("./main"), "GBK", "--static")
