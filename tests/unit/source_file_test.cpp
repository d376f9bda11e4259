#include "compiler/source/source_file.h"

#include <gtest/gtest.h>

#include "compiler/source/diagnostic.h"

namespace kiln {
namespace {

using namespace std::string_literals;

std::string decoded(std::string bytes) { return Sources().add("a.tengo", std::move(bytes)).text; }

std::string complaint(std::string bytes) {
  try {
    decoded(std::move(bytes));
  } catch (const CompileError& error) {
    return render(error.reports.front(), false);
  }
  return "accepted";
}

TEST(SourceFile, DropsTheByteOrderMark) { EXPECT_EQ(decoded("\xEF\xBB\xBFx"), "x"); }

TEST(SourceFile, DecodesUtf16InBothByteOrders) {
  EXPECT_EQ(decoded("\xFF\xFEx\0\x3D\xD8\x00\xDE"s), "x\U0001F600");
  EXPECT_EQ(decoded("\xFE\xFF\0x\0\xE9"s), "x\u00E9");
}

TEST(SourceFile, PointsAtALegacyCodePage) {
  EXPECT_EQ(complaint("a\n\tb\xE9"),
            "Parse Error: illegal UTF-8 encoding\n\tat a.tengo:2:3\n"
            " 2 |     b\uFFFD\n   |      ^\nhint: save the file as UTF-8\n");
}

TEST(SourceFile, NamesUtf16WithoutAMark) {
  EXPECT_NE(complaint("x\0y\0"s).find("UTF-16 without a byte order mark"), std::string::npos);
}

}  // namespace
}  // namespace kiln
