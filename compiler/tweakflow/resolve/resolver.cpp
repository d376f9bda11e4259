// Literals, operators and containers, with the types that they are known to have.
#include "compiler/tweakflow/resolve/resolver.h"

#include <charconv>
#include <unordered_set>

#include "compiler/tweakflow/diagnostics.h"
#include "compiler/tweakflow/parse/parser.h"
#include "runtime/text/hex.h"
#include "runtime/tweakflow/numbers/decimal.h"
#include "runtime/tweakflow/time/datetime.h"

namespace kiln::tweakflow {
namespace {

using T = TokenKind;

Value value_of_scalar(const Node& node) {
  switch (node.op) {
    case T::Nil: return {};
    case T::Double: return Value::floating(read_double(node.text));
    case T::Hex: {
      std::uint64_t bits = 0;
      std::from_chars(node.text.data() + 2, node.text.data() + node.text.size(), bits, 16);
      return Value::integer(static_cast<std::int64_t>(bits));
    }
    case T::Long:
      if (const std::optional<std::int64_t> number = read_long(node.text)) return Value::integer(*number);
      reject(code::number_out_of_bounds, "number out of bounds", node.span,
             "a decimal, which ends in d, can be of any size");
    default: return Value::boolean(node.op == T::True);
  }
}

std::string bytes_of(std::string_view literal) {
  std::string digits(literal.substr(2));
  std::erase(digits, '_');
  std::string bytes;
  hex::decode(bytes, digits);
  return bytes;
}

void check_text(const Node& node) {
  if (node.type == DataType::Decimal && !is_decimal_text(node.text)) {
    reject(code::number_out_of_bounds, "the exponent is out of bounds", node.span);
  }
  if (node.type != DataType::DateTime) return;
  if (std::optional<std::string> fault = datetime_literal_fault(node.text))
    reject(code::invalid_datetime, *fault, node.span);
}

void check_cast(DataType from, DataType to, const Span& span) {
  if (from == DataType::Any || castable_to(to).meets(tag_of(from))) return;
  reject(code::incompatible_types,
         "cannot cast " + std::string(name_of(from)) + " to " + std::string(name_of(to)), span);
}

bool is_computed_while_running(const Node& node) {
  switch (node.kind) {
    case Kind::Call:
    case Kind::Thread:
    case Kind::Access:
    case Kind::For:
    case Kind::Match:
    case Kind::Throw:
    case Kind::Debug: return true;
    default: return false;
  }
}

}  // namespace

Resolver::Level::Level(Resolver& resolver, const Node& construct) : resolver_(resolver) {
  if (resolver.nesting_ == max_source_nesting) reject_nesting(construct.span);
  ++resolver.nesting_;
}

DataType Resolver::visit(Node& node) {
  std::vector<Node*> links;
  Node* start = &node;
  for (;; start = &start->first()) {
    if (constant_depth_ == function_depth_ && is_computed_while_running(*start)) {
      reject(code::literal_value_required, "only a constant can stand here", start->span);
    }
    if (!start->is_link()) break;
    links.push_back(start);
  }
  DataType type = visit_primary(*start);
  for (auto link = links.rbegin(); link != links.rend(); ++link) type = visit_link(**link, type);
  return type;
}

void Resolver::visit_as(Node& node, DataType type) { check_cast(visit(node), type, node.span); }

DataType Resolver::visit_primary(Node& node) {
  switch (node.kind) {
    case Kind::Scalar:
      node.scalar = value_of_scalar(node);
      node.is_literal = true;
      return data_type_of(node.scalar);
    case Kind::Text:
      check_text(node);
      if (node.type == DataType::Binary) node.text = module_->parser->keep(bytes_of(node.text));
      node.is_literal = true;
      return node.type;
    case Kind::Reference: visit_reference(node); return DataType::Any;
    case Kind::Splat:
    case Kind::Named: visit(node.first()); return DataType::Any;
    default: return visit_construct(node);
  }
}

DataType Resolver::visit_construct(Node& node) {
  const Level level(*this, node);
  switch (node.kind) {
    case Kind::Interpolation:
      for (Node* piece : node.parts) visit_as(*piece, DataType::String);
      return DataType::String;
    case Kind::List:
    case Kind::Dict: return visit_container(node);
    case Kind::Function: visit_function(node); return DataType::Function;
    case Kind::Unary: {
      const DataType type = visit(node.first());
      if (node.op == T::Tilde) check_cast(type, DataType::Long, node.first().span);
      if (node.op == T::Minus)
        return type == DataType::Long || type == DataType::Double ? type : DataType::Any;
      return node.op == T::Tilde ? DataType::Long : node.op == T::Not ? DataType::Boolean : DataType::String;
    }
    case Kind::If: return visit_if(node);
    case Kind::Let: return visit_let(node);
    case Kind::For: visit_for(node); return DataType::List;
    case Kind::Match: return visit_match(node);
    case Kind::Try: visit_try(node); return DataType::Any;
    default:
      for (Node* part : node.parts) visit(*part);
      return DataType::Any;
  }
}

DataType Resolver::visit_link(Node& link, DataType first_type) {
  if (link.kind == Kind::Binary) return visit_binary(link, first_type);
  if (link.kind == Kind::Is) return DataType::Boolean;
  if (link.kind == Kind::Cast) {
    check_cast(first_type, link.type, link.span);
    return link.type;
  }
  const Level level(*this, link);
  if (Variable* callee = link.first().variable;
      link.kind == Kind::Call && link.first().kind == Kind::Reference && callee != nullptr &&
      callee->library != nullptr && callee->library->module->origin == Origin::Bundled)
    callee->calls.push_back(&link);
  std::unordered_set<std::string_view> bound;
  for (Node* argument : link.rest()) {
    if (link.kind == Kind::Partial && !bound.insert(argument->text).second)
      reject_duplicate(argument->text, argument->span);
    visit(*argument);
  }
  return DataType::Any;
}

DataType Resolver::visit_binary(Node& node, DataType left) {
  const DataType right = visit(node.last());
  const auto both_cast_to = [&](DataType type) {
    check_cast(left, type, node.first().span);
    check_cast(right, type, node.last().span);
    return type;
  };
  switch (node.op) {
    case T::Plus:
    case T::Minus:
    case T::Star:
    case T::Remainder:
      if (left == DataType::Long && right == DataType::Long) return DataType::Long;
      return left == DataType::Double || right == DataType::Double ? DataType::Double : DataType::Any;
    case T::Divide: return DataType::Double;
    case T::IntegerDivide: return DataType::Long;
    case T::Power: return DataType::Any;
    case T::Default: return left == right ? left : DataType::Any;
    case T::Concat: return both_cast_to(DataType::String);
    case T::ShiftLeft:
    case T::ShiftRight:
    case T::ShiftRightUnsigned:
    case T::BitAnd:
    case T::BitXor:
    case T::BitOr: return both_cast_to(DataType::Long);
    default: return DataType::Boolean;
  }
}

DataType Resolver::visit_if(Node& node) {
  std::optional<DataType> common;
  Node* next = &node;
  for (; next->kind == Kind::If; next = &next->last()) {
    visit(next->first());
    const DataType type = visit(*next->parts[1]);
    common = common.value_or(type) == type ? type : DataType::Any;
  }
  const DataType type = visit(*next);
  return common == type ? type : DataType::Any;
}

DataType Resolver::visit_container(Node& node) {
  node.is_literal = true;
  for (Node* part : node.parts) {
    if (part->kind == Kind::Entry) {
      visit_as(part->first(), DataType::String);
      if (part->first().op == T::Nil) reject(code::nil_error, "a dict's key cannot be nil", part->span);
      visit(part->last());
      part->is_literal = part->first().is_string() && part->last().is_literal;
    } else {
      visit(*part);
    }
    node.is_literal = node.is_literal && part->is_literal;
  }
  return node.kind == Kind::List ? DataType::List : DataType::Dict;
}

void Resolver::visit_annotations(const Annotations& annotations) {
  for (Node* annotation : {annotations.doc, annotations.meta}) {
    if (annotation == nullptr) continue;
    visit_constant(*annotation);
    if (!annotation->is_literal) {
      reject(code::literal_value_required, "computations and functions are not allowed in doc and meta",
             annotation->span);
    }
  }
}

}  // namespace kiln::tweakflow
