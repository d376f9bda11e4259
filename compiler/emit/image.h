// The static data of a program that runs in memory: its strings, shapes and sites. Walked code and every
// region use these same objects, so the C of a region has no tables of its own, only addresses.
#pragma once

#include <memory>
#include <memory_resource>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "compiler/ir/ir.h"

namespace kiln::emit {

// Gives each key its row of caches. Programs that run in one context share one of these.
class CacheRows {
 public:
  // The position of the key's first cache.
  std::uint32_t of(const std::string& key) { return rows_.try_emplace(key, cache_count()).first->second; }
  std::uint32_t cache_count() const { return rows_.size() * KL_CACHE_WAYS; }

 private:
  std::unordered_map<std::string, std::uint32_t> rows_;
};

// Each object is made when it is first asked for, and never moves.
class Image {
 public:
  Image(const ir::Program& program, std::shared_ptr<CacheRows> cache_rows)
      : program_(program), cache_rows_(std::move(cache_rows)) {}

  Value value(ir::ConstantId id);
  const Type& shape(ir::ShapeId id);
  // Null for none.
  const kl_site* site(ir::SiteId id);
  const kl_site* sites(std::span<const ir::SiteId> ids);
  CacheRows& cache_rows() { return *cache_rows_; }

 private:
  template <class T>
  T* allocate(std::size_t count = 1) {
    return static_cast<T*>(arena_.allocate(count * sizeof(T), alignof(T)));
  }

  kl_string& string(ir::ConstantId id);
  const kl_source* source(const SourceFile* file);
  kl_site describe(ir::SiteId id);

  const ir::Program& program_;
  std::shared_ptr<CacheRows> cache_rows_;
  std::pmr::monotonic_buffer_resource arena_;
  std::vector<kl_string*> strings_;  // by constant
  std::vector<const Type*> shapes_;
  std::pmr::unordered_map<const SourceFile*, kl_source> sources_{&arena_};
};

}  // namespace kiln::emit
