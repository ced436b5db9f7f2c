# SPDX-License-Identifier: MIT
cmake_minimum_required(VERSION 3.16)
project(pusher LANGUAGES C)

find_package(Windrow 1 REQUIRED COMPONENTS plugin)

add_library(pusher MODULE pusher.c)
target_link_libraries(pusher PRIVATE Windrow::plugin)
set_target_properties(pusher PROPERTIES PREFIX "" C_VISIBILITY_PRESET hidden)
