cmake_minimum_required(VERSION 3.20)
project(shop LANGUAGES C)

find_package(kiln 0.1 REQUIRED)

kiln_add_executable(report report.tengo OPTIONS --modules fmt)
kiln_add_library(pricing pricing.tengo)
kiln_add_library(tax-rules tax.tf SHARED NAME tax)

add_executable(shop shop.c)
target_link_libraries(shop PRIVATE pricing tax-rules)

add_executable(version version.c)
target_link_libraries(version PRIVATE kiln::shared)
