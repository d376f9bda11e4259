// Source files as the front ends see them: UTF-8 text, whatever encoding the file was saved in.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "compiler/source/budget.h"

namespace kiln {

inline constexpr std::size_t max_source_size = std::size_t{64} << 20;
inline constexpr int max_source_nesting = 1000;

struct SourceFile {
  std::string name;          // as messages show it
  std::string text;          // without a byte order mark, unless one was asked for
  Budget* budget = nullptr;  // of the compilation that reads it, if there is one

  void charge(std::size_t bytes) const {
    if (budget != nullptr) budget->take(bytes);
  }
};

// Bytes `begin` to `end` of a file. Messages point at `begin`.
struct Span {
  const SourceFile* file = nullptr;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

// Owns the files of one compilation, which spans point into.
class Sources {
 public:
  // Decodes the bytes of a file. Throws CompileError for a bad encoding or an oversized file.
  // The columns of Tengo count the bytes of a UTF-8 byte order mark, so it keeps that.
  const SourceFile& add(std::string name, std::string bytes, bool keeps_mark = false);

  const std::vector<std::unique_ptr<SourceFile>>& files() const { return files_; }

  Budget& budget() const { return *budget_; }

  // The name of the file that each import turned out to mean, in the order in which they were looked for.
  std::vector<std::string> imports;

 private:
  std::unique_ptr<Budget> budget_ = std::make_unique<Budget>();
  std::vector<std::unique_ptr<SourceFile>> files_;
};

// Where a relative path leads from the file that `importer` is, once its symbolic links are followed.
std::string beside_real_file(const std::string& importer, const std::string& path);

// For a read that has just failed. Waits for input if the file is a non-blocking one.
bool is_worth_reading_again(int descriptor);

// The bytes of a file, or nothing with the cause in errno. Reads little more than max_source_size.
std::optional<std::string> read_source_bytes(const std::string& path);

}  // namespace kiln
