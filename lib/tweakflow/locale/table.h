// The tables that tools/tables/generate.py makes while kiln is built.
//
// A table is one text of sorted lines, which is searched where it lies: it needs no loading and no
// relocation, and a page that is not asked for is never read. A line has a locale, a key, a tab, and texts
// between bars. A locale has only what it does not inherit, so an empty text leaves the word to its parent:
//
//   de MMMM     Januar|Februar|März|...
//   de-AT MMMM  Jänner
//   en-AU ^     en-001                     a parent that is not just the shorter tag
//   * DE        1|4                        a row that is the same for all
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lib/tweakflow/locale/locale.h"

namespace kiln::tweakflow {

// Of the row that is the same for all locales. Empty if there is none.
Texts common_row(std::string_view table, std::string_view key);

// A table as one locale sees it. A language that it does not have gets the rows of the root.
class LocalTable {
 public:
  LocalTable(std::string_view table, const Locale& locale);

  // Empty texts at the end are left out.
  Texts row(std::string_view key) const;
  Texts common_row(std::string_view key) const { return tweakflow::common_row(table_, key); }

 private:
  std::string_view table_;
  std::vector<std::string> lineage_;  // en-AU, en-001, en, und
};

inline std::string_view text_at(const Texts& row, std::size_t index) {
  return index < row.size() ? row[index] : std::string_view();
}

}  // namespace kiln::tweakflow
