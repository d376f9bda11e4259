// The files that the server works on: the editor's buffers, and behind them what is on the disk.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "compiler/cli/lsp/index.h"

namespace kiln::lsp {

struct Document {
  std::string uri;
  SourceLanguage language;
  std::shared_ptr<const Text> text;
  std::optional<std::int64_t> version = {};
};

class Workspace {
 public:
  // The options hold what every file is compiled with, such as the host's globals and the load path.
  explicit Workspace(CompileOptions options) : options_(std::move(options)) {}

  void add_root(const std::string& folder) { roots_.push_back(folder); }

  // By path.
  const std::map<std::string, Document>& documents() const { return documents_; }
  void put(const std::string& path, Document document);
  void close(const std::string& path);

  // Until the next call of this, each file is looked at once, so the indexes that were handed out stay valid.
  void start_request() { ++request_; }

  // Null if there is no such file.
  const Index* index_of(const std::string& path);
  const Index& stdlib(SourceLanguage language);
  // The symbol of the module that an import names, or null.
  const Symbol* find_module(const Index& importer, const std::string& name);
  // The scripts in the workspace, and beside `origin`, whose text has the word.
  std::vector<const Index*> files_with(std::string_view word, const Index* origin);

  std::string uri_of(const Index& index) const;

  // For compiling a file as it stands in the editor. These own what they need, so another thread may use
  // them.
  Input input_for(const Index& index) const;
  CompileOptions options_for(const Index& index) const;

 private:
  struct File {
    std::shared_ptr<const Text> text;  // null if it cannot be read
    std::unique_ptr<Index> index;
    std::filesystem::file_time_type modified;
    std::uint64_t seen_in_request = 0;
  };

  File& file_at(const std::string& path);

  CompileOptions options_;
  std::vector<std::string> roots_;
  std::map<std::string, Document> documents_;
  std::unordered_map<std::string, File> files_;
  std::map<SourceLanguage, std::unique_ptr<Index>> stdlibs_;
  std::uint64_t request_ = 1;
};

}  // namespace kiln::lsp
