// Tweakflow's containers against simple models, and what its front end rejects. All randomness is seeded.
#include <gtest/gtest.h>

#include <map>
#include <random>

#include "compiler/compile.h"
#include "runtime/system/process.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/text/text_builder.h"

namespace kiln::tweakflow {
namespace {

void in_context(const std::function<void(Context&)>& body) {
  on_large_stack([&](kl_bits floor) {
    Context k(kl_tweakflow_language);
    k.enter_stack(__builtin_dwarf_cfa(), floor);
    body(k);
  });
}

using Numbers = std::vector<std::int64_t>;

Numbers numbers_of(const List& list) {
  Numbers numbers;
  for (std::size_t i = 0; i < list.size(); ++i) numbers.push_back(list.at(i).word);
  return numbers;
}

// Each step derives a list from one of several live versions, which must all stay as they were.
TEST(TweakflowList, EveryVersionMatchesItsModel) {
  in_context([](Context& k) {
    std::mt19937_64 random(1);
    RootedValues lists(k);
    lists.assign(8, make_list(k, Values()));
    std::vector<Numbers> models(lists.size());
    for (std::int64_t step = 0; step < 20000; ++step) {
      const std::size_t from = random() % lists.size();
      const std::size_t other = random() % lists.size();
      const List* list = &list_of(lists[from]);
      Numbers model = models[from];
      const Value item = Value::integer(step);
      const auto place = static_cast<std::ptrdiff_t>(random() % (model.size() + 1));
      const std::uint64_t choice = random() % 16;
      if (choice < 5) {
        list = &append(k, *list, {&item, 1});
        model.push_back(step);
      } else if (choice < 9) {
        list = &prepend(k, {&item, 1}, *list);
        model.insert(model.begin(), step);
      } else if (choice < 12 && place < std::ssize(model)) {
        list = &with_item(k, *list, place, item);
        model[place] = step;
      } else if (choice < 14 && model.size() < 300) {
        list = &concat(k, *list, list_of(lists[other]));
        model.insert(model.end(), models[other].begin(), models[other].end());
      } else if (choice < 15) {
        list = &slice(k, *list, place / 4, place);
        model = Numbers(model.begin() + place / 4, model.begin() + place);
      } else {
        list->values(k);
      }
      ASSERT_EQ(numbers_of(list_of(lists[other])), models[other]) << "step " << step;
      lists[other] = list->value();
      models[other] = model;
      if (step % 100 == 0) k.heap.collect();
    }
  });
}

TEST(TweakflowList, ForkingALongListDoesNotCopyItEachTime) {
  in_context([](Context& k) {
    const Value item = Value::integer(1);
    const List* list = &list_of(make_list(k, Values()));
    for (int i = 0; i < 100000; ++i) list = &append(k, *list, {&item, 1});
    RootedValues forks(k);
    for (std::size_t i = 0; i < 1000; ++i) {
      forks.push_back(append(k, *list, {&item, 1}).value());
      forks.push_back(prepend(k, {&item, 1}, slice(k, *list, 1, list->size())).value());
      forks.push_back(with_item(k, *list, i * 97, item).value());
    }
    k.heap.collect();
    EXPECT_LT(k.heap.size(), 10 * list->size() * sizeof(Value));
  });
}

void expect_entries(Context& k, const Dict& dict, const std::map<std::string, std::int64_t>& model) {
  std::vector<std::pair<std::string, std::int64_t>> entries;
  for (const Entry& entry : Entries(k, dict)) entries.emplace_back(entry.key->view(), entry.value.word);
  EXPECT_EQ(entries, decltype(entries)(model.begin(), model.end()));
  EXPECT_EQ(dict.size, std::ssize(model));
}

// With 6 keys a dict is mostly a record, and with 25 it outgrows that. Hashes cut to a few bits make keys
// collide; those keys are too long for a shape, which would hash them anew.
TEST(TweakflowDict, MatchesItsModelAndKeepsOldVersions) {
  in_context([](Context& k) {
    for (const auto& [key_count, hash_count] : {std::pair(6U, 0U), {25U, 0U}, {2000U, 0U}, {200U, 20U}}) {
      std::mt19937_64 random(key_count);
      const Dict* dict = &empty_dict();
      std::map<std::string, std::int64_t> model;
      for (int round = 0; round < 20; ++round) {
        const Dict& old = *dict;
        const auto old_model = model;
        for (std::int64_t step = 0; step < 500; ++step) {
          const auto number = static_cast<unsigned>(random() % key_count);
          const std::string text = std::string(hash_count > 0 ? 70 : 9, 'k') + std::to_string(number);
          const auto& key = make_string(k, text).as<String>();
          if (hash_count > 0) key.learn(KL_HASHED | (number * 2654435761U % hash_count) << 4);
          ASSERT_EQ(dict->find(key) != nullptr, model.contains(text));
          if (random() % 2 == 0) {
            dict = &with_entry(k, *dict, key, Value::integer(model[text] = step));
          } else {
            dict = &without_key(k, *dict, key);
            model.erase(text);
          }
        }
        k.heap.collect();
        expect_entries(k, *dict, model);
        expect_entries(k, old, old_model);
      }
    }
  });
}

const String& key_numbered(Context& k, std::uint64_t number) {
  return make_string(k, "k" + std::to_string(number)).as<String>();
}

// The values are strings, so one that the collector has lost shows.
TEST(TweakflowDict, AnyVersionCanBeChangedOrDropped) {
  in_context([](Context& k) {
    std::mt19937_64 random(1);
    RootedValues versions(k);
    versions.assign(8, empty_dict().value());
    std::vector<std::map<std::string, std::string>> models(versions.size());
    for (int round = 0; round < 1500; ++round) {
      const std::size_t from = random() % versions.size();
      const std::size_t to = random() % 2 == 0 ? from : random() % versions.size();
      const Dict* dict = &dict_of(versions[from]);
      auto model = models[from];
      for (std::uint64_t left = random() % 40; left > 0; --left) {
        const String& key = key_numbered(k, random() % (left % 2 == 0 ? 3 : 150));
        if (random() % 4 == 0) {
          model.erase(std::string(key.view()));
          dict = &without_key(k, *dict, key);
        } else {
          const std::string& text = model[std::string(key.view())] = std::to_string(random());
          dict = &with_entry(k, *dict, key, make_string(k, text));
        }
      }
      versions[to] = dict->value();
      models[to] = std::move(model);
      if (round % 3 == 0) k.heap.collect();

      const std::size_t checked = random() % versions.size();
      std::map<std::string, std::string> found;
      for (const Entry entry : Entries(k, dict_of(versions[checked]))) {
        ASSERT_EQ(dict_of(versions[checked]).get(entry.key->view()).word, entry.value.word);
        found.emplace(entry.key->view(), text_of(entry.value));
      }
      ASSERT_EQ(found, models[checked]);
    }
  });
}

TEST(TweakflowDict, ReplacedValuesAreFreedEvenBetweenLiveVersions) {
  in_context([](Context& k) {
    const std::string page(100'000, 'x');
    const Dict* dict = &empty_dict();
    for (int i = 0; i < 5000; ++i) dict = &with_entry(k, *dict, key_numbered(k, i), Value::integer(i));
    RootedValues kept(k);
    for (int i = 0; i <= 1000; ++i) {
      dict = &with_entry(k, *dict, key_numbered(k, 7), make_string(k, page + std::to_string(i)));
      if (i % 250 == 0) kept.push_back(dict->value());
    }
    std::swap(kept[0], kept[2]);
    k.heap.collect();
    EXPECT_LT(k.heap.size(), 100 * page.size());
    std::swap(kept[0], kept[2]);
    for (int i = 0; i <= 4; ++i)
      EXPECT_EQ(text_of(dict_of(kept[i]).get("k7")), page + std::to_string(250 * i));
  });
}

TEST(TweakflowDict, MergesAndSortsKeysThatShareLongParts) {
  in_context([](Context& k) {
    std::mt19937 random(7);
    const std::string parts[] = {"", "a", std::string(1, '\0'), "é", "section.", "a.very.long.section."};
    std::map<std::string, std::int64_t> model;
    const Dict* merged = &empty_dict();
    for (const int size : {5, 40, 30, 2000, 20, 900, 9000}) {
      const Dict* more = &empty_dict();
      for (int i = 0; i < size; ++i) {
        std::string key;
        for (auto count = random() % 9; count > 0; --count) key += parts[random() % std::size(parts)];
        more = &with_entry(k, *more, make_string(k, key).as<String>(), Value::integer(model[key] = size + i));
      }
      merged = &merge(k, *merged, *more);
      std::vector<std::pair<const std::string, std::int64_t>> found;
      for (const Entry entry : Entries(k, *merged)) found.emplace_back(entry.key->view(), entry.value.word);
      EXPECT_TRUE(std::ranges::equal(found, model)) << size;
    }
  });
}

TEST(TweakflowText, LongsAreWrittenAsTheLibraryWritesThem) {
  const auto check = [](std::int64_t number) {
    char digits[max_int_digits];
    ASSERT_EQ(std::string(digits, write_long(digits, number)), std::to_string(number));
  };
  for (std::int64_t half = 0; half < 10'000; ++half) {
    for (const std::int64_t number :
         {half, -half, half * 10'000, half * 10'001, 99'999'999 - half, 100'000'000 + half})
      check(number);
  }
  check(INT64_MIN);
  check(INT64_MAX);
}

TEST(TweakflowDict, RecordsShareAShapeHoweverTheyWereMade) {
  in_context([](Context& k) {
    const Value one = Value::integer(1);
    const Dict& literal = dict_of(make_record(k, "k1,k2", {one, one}));
    const Dict& first = dict_of(make_record(k, "k1", {one}));
    EXPECT_EQ(with_entry(k, first, key_numbered(k, 2), one).type, literal.type);
    EXPECT_EQ(merge(k, dict_of(make_record(k, "k2", {one})), first).type, literal.type);
    EXPECT_EQ(without_key(k, literal, key_numbered(k, 2)).type, first.type);
  });
}

TEST(TweakflowDict, KeysThatAreDataMakeFewShapes) {
  in_context([](Context& k) {
    const auto count_records = [&](int first, int repeats) {
      int count = 0;
      for (int i = 0; i < 20'000; ++i)
        count += with_entry(k, empty_dict(), key_numbered(k, first + i / repeats), {}).is_record() ? 1 : 0;
      return count;
    };
    EXPECT_LT(count_records(0, 1), 200);
    const int among_pairs = count_records(20'000, 2);
    EXPECT_GT(among_pairs, 500);
    EXPECT_LT(among_pairs, 2000);
  });
}

// The code and the column of the error, or nothing.
std::string fault_in(const std::string& source) {
  std::string fault;
  on_large_stack([&](kl_bits) {
    try {
      analyze({.name = "test", .bytes = source},
              {.language = SourceLanguage::Tweakflow, .file_imports = false});
    } catch (const CompileError& error) {
      fault = error.reports.at(0).code + " " + std::to_string(error.reports.at(0).trace.at(0).column);
    }
  });
  return fault;
}

std::string fault_in_expression(const std::string& expression) {
  return fault_in("library main { a: 1; b:\n" + expression + "; }");
}

std::string repeated(const std::string& text, int count) {
  std::string result;
  for (int i = 0; i < count; ++i) result += text;
  return result;
}

TEST(TweakflowFrontEnd, RejectsExpressionsWithACodeAndAPlace) {
  const std::pair<const char*, const char*> cases[] = {
      {"[1, 2 3]", "PARSE_ERROR 7"},
      {"(1 + [2)", "PARSE_ERROR 6"},
      {"if a then 1", "PARSE_ERROR 12"},
      {"let {x:1;} x", "PARSE_ERROR 7"},
      {R"("a\q")", "PARSE_ERROR 3"},
      {"a(x=1, 2)", "PARSE_ERROR 8"},
      {"1 + 9223372036854775808", "NUMBER_OUT_OF_BOUNDS 5"},
      {"2021-02-29T", "INVALID_DATETIME 1"},
      {"a .. [1]", "INCOMPATIBLE_TYPES 6"},
      {"(x, x) -> 1", "ALREADY_DEFINED 5"},
      {"(x=a) -> 1", "LITERAL_VALUE_REQUIRED 4"},
      {"let {x: y; y: x;} 1", "CYCLIC_REFERENCE 12"},
      {"for x <- [1], y: z, z: 1, y", "UNRESOLVED_REFERENCE 18"},
      {"match a default -> 1, 2 -> 3", "DEFAULT_PATTERN_NOT_LAST 9"},
      {"1 + main", "INVALID_REFERENCE_TARGET 5"},
      {"$native.item(1, 2)", "UNRESOLVED_REFERENCE 2"},
      {"(x) -> via {:class \"strings.length\"}", "USER_CLASS_INCOMPATIBLE 8"},
  };
  for (const auto& [expression, fault] : cases)
    EXPECT_EQ(fault_in_expression(expression), fault) << expression;
}

TEST(TweakflowFrontEnd, RejectsModulesWithACodeAndAPlace) {
  EXPECT_EQ(fault_in("import x from \"std\";"), "CANNOT_FIND_EXPORT 8");
  EXPECT_EQ(fault_in("import data from \"std/data\";"), "CANNOT_FIND_MODULE 18");
  EXPECT_EQ(fault_in("alias p as q; alias q as p;"), "CYCLIC_REFERENCE 1");
  EXPECT_EQ(fault_in("library l { meta [1 + 1] a: 1; }"), "LITERAL_VALUE_REQUIRED 18");
}

// The parser gives up after a number of steps in proportion to the source, so passing shows that it is
// linear.
TEST(TweakflowFrontEnd, ChainsAreNeitherNestingNorQuadratic) {
  EXPECT_EQ(fault_in_expression(repeated("a - ", 20000) + "a"), "");
  EXPECT_EQ(fault_in_expression(repeated("if a (1) ", 5000) + "(2)"), "");
  EXPECT_EQ(fault_in_expression("[" + repeated("match a 1 -> 2, ", 5000) + "]"), "");
  EXPECT_EQ(fault_in_expression(repeated("{a [", 400) + "1" + repeated("]}", 400)), "");
}

TEST(TweakflowFrontEnd, NestingHasALimit) {
  EXPECT_EQ(fault_in_expression(repeated("[", 1000) + repeated("]", 1000)), "");
  EXPECT_EQ(fault_in_expression(repeated("[", 2000) + repeated("]", 2000)), "PARSE_ERROR 1001");
  EXPECT_EQ(fault_in_expression(repeated("!", 2000) + "a"), "PARSE_ERROR 1001");
}

}  // namespace
}  // namespace kiln::tweakflow
