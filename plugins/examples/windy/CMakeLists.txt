# SPDX-License-Identifier: MIT
cmake_minimum_required(VERSION 3.16)
project(windy LANGUAGES C)

find_package(Windrow 1 REQUIRED COMPONENTS plugin)

add_library(windy MODULE windy.c)
target_link_libraries(windy PRIVATE Windrow::plugin m)
set_target_properties(windy PROPERTIES PREFIX "" C_VISIBILITY_PRESET hidden)
