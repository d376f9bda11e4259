// Answers one message after another. Only inference, which can be slow, runs beside that: see types.h.
#include "compiler/cli/lsp/server.h"

#include <set>

#include "compiler/cli/lsp/protocol.h"
#include "compiler/cli/lsp/transport.h"
#include "compiler/cli/lsp/types.h"
#include "compiler/compile.h"
#include "runtime/text/ascii.h"

namespace kiln::lsp {
namespace {

// The codes of JSON-RPC, and of the protocol.
enum class Fault {
  NotJson = -32700,
  InvalidRequest = -32600,
  UnknownMethod = -32601,
  InvalidParameters = -32602,
  Internal = -32603,
  NotInitialized = -32002,
};

struct Refusal {
  Fault fault;
  std::string message;
};

void send_message(Json message) {
  message["jsonrpc"] = "2.0";
  Transport::send(spell_message(message));
}

void refuse(const Json& id, const Refusal& refusal) {
  send_message({{"id", id}, {"error", {{"code", refusal.fault}, {"message", refusal.message}}}});
}

class Server {
 public:
  explicit Server(const CompileOptions& options) : workspace_(options) {}

  int run() {
    // How long typing must pause before the files that may import the edited one are checked too, and
    // inference starts.
    constexpr std::chrono::milliseconds pause(100);
    while (!has_exited_) {
      if (!transport_.has_input_within({})) check_edited();
      while (!maybe_outdated_.empty() && !transport_.has_input_within(pause))
        check(maybe_outdated_.extract(maybe_outdated_.begin()).value(), false);
      if (workspace_.documents().contains(last_edited_) && !transport_.has_input_within(pause))
        types_.prepare(workspace_, *workspace_.index_of(std::exchange(last_edited_, "")));
      const std::optional<std::string> message = transport_.receive();
      if (!message) break;
      handle(parse_message(*message));
    }
    return has_shut_down_ ? 0 : 1;
  }

 private:
  using Method = Json (Server::*)(const Json& parameters);

  void handle(const Json& message) {
    static const Json null;
    if (message.is_discarded()) return refuse(null, {Fault::NotJson, "the message is not JSON"});
    const auto field = [&](const char* name) -> const Json& {
      return message.contains(name) ? message[name] : null;
    };
    const Json& id = field("id").is_primitive() ? field("id") : null;
    if (!field("method").is_string()) {
      if (message.contains("result") || message.contains("error")) return;
      return refuse(id, {Fault::InvalidRequest, "the message names no method"});
    }
    std::optional<Refusal> refusal;
    Json result;
    try {
      result = dispatch(field("method").get<std::string>(), field("params"));
    } catch (const Refusal& thrown) {
      refusal = thrown;
    } catch (const Json::exception& error) {
      refusal = {Fault::InvalidParameters, error.what()};
    } catch (const std::exception& error) {
      refusal = {Fault::Internal, error.what()};
    }
    if (!message.contains("id")) return;
    refusal ? refuse(id, *refusal) : send_message({{"id", id}, {"result", std::move(result)}});
  }

  Json dispatch(const std::string& name, const Json& parameters) {
    static const std::map<std::string, Method> methods = {
        {"initialize", &Server::initialize},
        {"shutdown", &Server::shut_down},
        {"textDocument/didOpen", &Server::open},
        {"textDocument/didChange", &Server::change},
        {"textDocument/didSave", &Server::notice_disk},
        {"textDocument/didClose", &Server::close},
        {"workspace/didChangeWatchedFiles", &Server::notice_disk},
        {"textDocument/definition", &Server::definition},
        {"textDocument/references", &Server::references},
        {"textDocument/completion", &Server::completion},
        {"textDocument/hover", &Server::hover},
        {"textDocument/documentSymbol", &Server::outline},
        {"workspace/symbol", &Server::search},
    };
    // A burst of keys gets one check, and a request never overtakes the diagnostics that are due.
    if (name != "textDocument/didChange") check_edited();
    has_exited_ = name == "exit";
    if (has_shut_down_) throw Refusal{Fault::InvalidRequest, "the server has shut down"};
    if (!is_initialized_ && name != "initialize")
      throw Refusal{Fault::NotInitialized, "initialize comes first"};
    const auto method = methods.find(name);
    if (method == methods.end()) throw Refusal{Fault::UnknownMethod, "there is no method " + name};
    workspace_.start_request();
    return (this->*method->second)(parameters);
  }

  // ---- The life of the server, and of documents ----

  Json initialize(const Json& parameters) {
    const auto setting = [&](const char* pointer) {
      const Json::json_pointer path(pointer);
      return parameters.contains(path) && parameters[path].is_primitive() ? parameters[path] : Json();
    };
    std::vector<std::string> roots;
    if (setting("/rootUri").is_string()) roots.push_back(path_of_uri(setting("/rootUri").get<std::string>()));
    if (parameters.contains("workspaceFolders") && parameters["workspaceFolders"].is_array()) {
      for (const Json& folder : parameters["workspaceFolders"])
        roots.push_back(path_of_uri(folder.at("uri").get<std::string>()));
    }
    for (const std::string& root : std::set(roots.begin(), roots.end())) workspace_.add_root(root);
    // Imports are also looked up in the working directory.
    std::error_code ignored;
    if (!roots.empty()) std::filesystem::current_path(roots.front(), ignored);
    wants_tree_ =
        setting("/capabilities/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") == true;
    is_initialized_ = true;
    return {{"capabilities", capabilities()}, {"serverInfo", {{"name", "kiln"}, {"version", KILN_VERSION}}}};
  }

  Json shut_down(const Json&) {
    has_shut_down_ = true;
    maybe_outdated_.clear();
    return {};
  }

  static std::string path_in(const Json& parameters) {
    return path_of_uri(parameters.at("textDocument").at("uri").get<std::string>());
  }

  Json open(const Json& parameters) {
    const Json& item = parameters.at("textDocument");
    const bool is_tweakflow = item.contains("languageId") && item["languageId"] == "tweakflow";
    store(parameters, {item.at("uri").get<std::string>(),
                       is_tweakflow ? SourceLanguage::Tweakflow : language_of(path_in(parameters)),
                       std::make_shared<Text>(item.at("text").get<std::string>())});
    return {};
  }

  Json change(const Json& parameters) {
    Document document = workspace_.documents().at(path_in(parameters));
    for (const Json& edit : parameters.at("contentChanges"))
      document.text = std::make_shared<Text>(with_change(*document.text, edit));
    store(parameters, std::move(document));
    return {};
  }

  void store(const Json& parameters, Document document) {
    const Json& item = parameters.at("textDocument");
    if (item.contains("version") && item["version"].is_number_integer())
      document.version = item["version"].get<std::int64_t>();
    workspace_.put(path_in(parameters), std::move(document));
    edited_.insert(last_edited_ = path_in(parameters));
    notice_disk({});
  }

  Json close(const Json& parameters) {
    const std::string path = path_in(parameters);
    publish(workspace_.documents().at(path), {});
    workspace_.close(path);
    published_.erase(path);
    maybe_outdated_.erase(path);
    return notice_disk({});
  }

  // Any file may be imported by any other.
  Json notice_disk(const Json&) {
    for (const auto& [path, document] : workspace_.documents()) maybe_outdated_.insert(path);
    types_.forget();
    return {};
  }

  // ---- Diagnostics ----

  void check_edited() {
    for (const std::string& path : std::exchange(edited_, {})) check(path, true);
  }

  void check(const std::string& path, bool was_edited) {
    maybe_outdated_.erase(path);
    workspace_.start_request();
    std::vector<Diagnostic> diagnostics;
    try {
      diagnostics = diagnose(workspace_, *workspace_.index_of(path));
    } catch (const std::exception& error) {
      diagnostics = {{{}, true, "", std::string("kiln cannot check this file: ") + error.what()}};
    }
    if (was_edited || diagnostics != published_[path]) publish(workspace_.documents().at(path), diagnostics);
    published_[path] = std::move(diagnostics);
  }

  static void publish(const Document& document, const std::vector<Diagnostic>& diagnostics) {
    Json parameters = {{"uri", document.uri}, {"diagnostics", Json::array()}};
    if (document.version) parameters["version"] = *document.version;
    for (const Diagnostic& diagnostic : diagnostics)
      parameters["diagnostics"].push_back(write_diagnostic(*document.text, diagnostic));
    send_message({{"method", "textDocument/publishDiagnostics"}, {"params", std::move(parameters)}});
  }

  // ---- Requests ----

  const Index& index_in(const Json& parameters) {
    const Index* index = workspace_.index_of(path_in(parameters));
    if (index == nullptr) throw Refusal{Fault::InvalidParameters, "cannot read " + path_in(parameters)};
    return *index;
  }

  Offset cursor_in(const Json& parameters) {
    return index_in(parameters).text.offset_at(read_position(parameters.at("position")));
  }

  const Symbol* symbol_in(const Json& parameters) {
    return Navigator(workspace_)
        .mention_at(index_in(parameters), cursor_in(parameters))
        .value_or(Mention())
        .symbol;
  }

  Json definition(const Json& parameters) {
    const Symbol* symbol = symbol_in(parameters);
    if (symbol == nullptr) return {};
    const Symbol& defined = Navigator(workspace_).definition_of(*symbol);
    // The standard library has no file, but the line that imports from it has.
    const Symbol& shown = defined.index->path.empty() ? *symbol : defined;
    if (shown.index->path.empty()) return {};
    return Json::array({write_location(workspace_, {shown.index, shown.range})});
  }

  Json references(const Json& parameters) {
    Json locations = Json::array();
    const Symbol* symbol = symbol_in(parameters);
    if (symbol == nullptr) return locations;
    const bool includes_declaration = parameters.value("/context/includeDeclaration"_json_pointer, true);
    for (const Location& location :
         Navigator(workspace_).references_to(*symbol, index_in(parameters), includes_declaration))
      locations.push_back(write_location(workspace_, location));
    return locations;
  }

  Json completion(const Json& parameters) {
    Navigator navigator(workspace_);
    Json items = Json::array();
    for (const Suggestion& suggestion : complete(workspace_, index_in(parameters), cursor_in(parameters)))
      items.push_back(write_suggestion(navigator, suggestion));
    return items;
  }

  Json hover(const Json& parameters) {
    Navigator navigator(workspace_);
    const Index& index = index_in(parameters);
    const std::optional<Mention> mention = navigator.mention_at(index, cursor_in(parameters));
    if (!mention) return {};
    const std::string type = types_.of(workspace_, index, *mention);
    if (mention->symbol == nullptr && type.empty()) return {};
    return {{"contents", {{"kind", "markdown"}, {"value", describe(navigator, index, *mention, type)}}},
            {"range", write_range(index.text, mention->range)}};
  }

  Json outline(const Json& parameters) {
    const Index& index = index_in(parameters);
    if (wants_tree_) return write_outline(index);
    Json symbols = Json::array();
    for (const Symbol& symbol : index.symbols) {
      if (symbol.is_in_outline) symbols.push_back(write_symbol(workspace_, symbol));
    }
    return symbols;
  }

  Json search(const Json& parameters) {
    constexpr std::size_t most_results = 1000;
    const auto lower_case = [](std::string text) {
      std::ranges::transform(text, text.begin(), ascii::to_lower);
      return text;
    };
    const std::string query = lower_case(parameters.at("query").get<std::string>());
    const auto has_query = [&](const std::string& name) {
      return lower_case(name).find(query) != std::string::npos;
    };
    Json symbols = Json::array();
    for (const Index* index : workspace_.files_with("", nullptr)) {
      for (const Symbol& symbol : index->symbols) {
        if (symbol.is_in_outline && !symbol.is_alias && symbols.size() < most_results &&
            has_query(symbol.name))
          symbols.push_back(write_symbol(workspace_, symbol));
      }
    }
    return symbols;
  }

  Transport transport_;
  Workspace workspace_;
  Types types_;
  std::string last_edited_;               // until inference starts on it
  std::set<std::string> edited_;          // the paths of documents whose diagnostics are due
  std::set<std::string> maybe_outdated_;  // and of those whose imports may have changed
  std::map<std::string, std::vector<Diagnostic>> published_;
  bool wants_tree_ = false;
  bool is_initialized_ = false;
  bool has_shut_down_ = false;
  bool has_exited_ = false;
};

}  // namespace

int serve(const CompileOptions& options) { return Server(options).run(); }

}  // namespace kiln::lsp
