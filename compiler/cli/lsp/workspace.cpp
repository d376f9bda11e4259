#include "compiler/cli/lsp/workspace.h"

#include <algorithm>
#include <set>

#include "compiler/compile.h"
#include "compiler/source/diagnostic.h"

namespace kiln::lsp {
namespace {

namespace fs = std::filesystem;

// Null for what is no readable source. A pipe could keep the server waiting for ever.
std::shared_ptr<const Text> read_text(const std::string& path) {
  std::error_code error;
  std::optional<std::string> bytes =
      fs::is_regular_file(path, error) ? read_source_bytes(path) : std::nullopt;
  if (!bytes) return nullptr;
  try {
    return std::make_shared<Text>(Sources().add(path, std::move(*bytes)).text);
  } catch (const CompileError&) {
    return nullptr;
  }
}

void find_scripts(const fs::path& folder, std::set<std::string>& paths) {
  // The root may be a whole home folder.
  constexpr int most_entries = 20000;
  std::error_code error;
  fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error);
  for (int count = 0; !error && entry != end(entry) && count < most_entries;
       entry.increment(error), ++count) {
    const std::string name = entry->path().filename();
    if (name.starts_with('.') || name == "node_modules") entry.disable_recursion_pending();
    if (name.ends_with(".tengo") || name.ends_with(".tf")) paths.insert(entry->path().lexically_normal());
  }
}

}  // namespace

void Workspace::put(const std::string& path, Document document) {
  files_[path] = {document.text};
  documents_.insert_or_assign(path, std::move(document));
}

void Workspace::close(const std::string& path) {
  files_.erase(path);
  documents_.erase(path);
}

Workspace::File& Workspace::file_at(const std::string& path) {
  File& file = files_[path];
  if (std::exchange(file.seen_in_request, request_) == request_ || documents_.contains(path)) return file;
  std::error_code error;
  const fs::file_time_type modified = fs::last_write_time(path, error);
  if (modified != file.modified || file.text == nullptr)
    file = {read_text(path), nullptr, modified, request_};
  return file;
}

const Index* Workspace::index_of(const std::string& path) {
  File& file = file_at(path);
  if (file.text == nullptr || file.index != nullptr) return file.index.get();
  const auto document = documents_.find(path);
  const SourceLanguage language =
      document != documents_.end() ? document->second.language : language_of(path);
  file.index = std::make_unique<Index>(language, path, *file.text);
  if (file.text->bytes().size() <= max_source_size)
    language == SourceLanguage::Tengo ? index_tengo(*file.index) : index_tweakflow(*file.index);
  return file.index.get();
}

const Index& Workspace::stdlib(SourceLanguage language) {
  std::unique_ptr<Index>& index = stdlibs_[language];
  if (index == nullptr) index = index_stdlib(language);
  return *index;
}

// In the order in which the front ends search.
const Symbol* Workspace::find_module(const Index& importer, const std::string& name) {
  const bool is_tengo = importer.language == SourceLanguage::Tengo;
  const std::string suffix = is_tengo ? ".tengo" : ".tf";
  const std::string file = name.ends_with(suffix) ? name : name + suffix;
  for (const Symbol* standard : stdlib(importer.language).module.value->members) {
    if (standard->name == name || (!is_tengo && standard->name + suffix == file)) return standard;
  }
  const std::string beside = fs::path(importer.path).parent_path();
  std::error_code error;
  const std::string behind_link = fs::canonical(importer.path, error).parent_path();
  std::vector<std::string> folders = options_.tweakflow.load_path;
  if (folders.empty()) folders = {".", beside, behind_link};
  if (is_tengo || name.starts_with('.')) folders = {beside, behind_link, "."};
  for (const std::string& folder : folders) {
    if (const Index* index = index_of(fs::absolute(fs::path(folder) / file, error).lexically_normal()))
      return &index->module;
  }
  return nullptr;
}

std::vector<const Index*> Workspace::files_with(std::string_view word, const Index* origin) {
  std::set<std::string> paths;
  for (const auto& [path, document] : documents_) paths.insert(path);
  for (const std::string& root : roots_) find_scripts(root, paths);
  const auto holds_origin = [&](const std::string& root) { return origin->path.starts_with(root); };
  if (origin != nullptr && origin->path.starts_with('/') && std::ranges::none_of(roots_, holds_origin))
    find_scripts(fs::path(origin->path).parent_path(), paths);
  std::vector<const Index*> found;
  for (const std::string& path : paths) {
    const std::shared_ptr<const Text> text = file_at(path).text;
    if (text != nullptr && text->bytes().find(word) != std::string::npos) found.push_back(index_of(path));
  }
  return found;
}

std::string Workspace::uri_of(const Index& index) const {
  const auto document = documents_.find(index.path);
  return document != documents_.end() ? document->second.uri : uri_of_path(index.path);
}

Input Workspace::input_for(const Index& index) const {
  const std::string& text = index.text.bytes();
  return {index.path.starts_with('/') ? index.path : "", index.path,
          index.language == SourceLanguage::Tengo ? text : without_byte_order_mark(text)};
}

CompileOptions Workspace::options_for(const Index& index) const {
  CompileOptions options = options_;
  options.language = index.language;
  options.as_module = index.has_export;
  // They stand for Tengo's globals. A Tweakflow module declares what it is provided with.
  if (index.language == SourceLanguage::Tweakflow) options.inputs.clear();
  options.unsaved_text = [documents = documents_](const std::string& path) -> std::optional<std::string> {
    const auto document = documents.find(path);
    if (document != documents.end()) return document->second.text->bytes();
    std::error_code error;
    return fs::is_other(path, error) ? std::optional("") : std::nullopt;
  };
  return options;
}

}  // namespace kiln::lsp
