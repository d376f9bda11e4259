# Needs Lua, so it is built only when asked for.
find_package(Lua 5.4 QUIET)
if(LUA_FOUND)
  add_executable(embed_bench EXCLUDE_FROM_ALL embed/calls.c)
  target_include_directories(embed_bench SYSTEM PRIVATE ${LUA_INCLUDE_DIR})
  target_link_libraries(embed_bench PRIVATE kiln-compiler ${LUA_LIBRARIES})
endif()

add_executable(compile_rule EXCLUDE_FROM_ALL embed/compile_rule.c)
target_link_libraries(compile_rule PRIVATE kiln-compiler)
