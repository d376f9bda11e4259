cmake_minimum_required(VERSION 3.20)
project(shop LANGUAGES C)

if(KILN_URL)
  include(FetchContent)
  FetchContent_Declare(kiln GIT_REPOSITORY ${KILN_URL} GIT_TAG main)
  FetchContent_MakeAvailable(kiln)
else()
  find_package(kiln 0.1 REQUIRED)
endif()

kiln_add_executable(report report.tengo OPTIONS --modules fmt)
kiln_add_library(pricing pricing.tengo)
kiln_add_library(tax-rules tax.tf SHARED NAME tax)

add_executable(shop shop.c)
target_link_libraries(shop PRIVATE pricing tax-rules)

add_executable(version version.c)
target_link_libraries(version PRIVATE kiln::shared)
