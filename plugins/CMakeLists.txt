find_package(fmt REQUIRED)

add_library(windrow_plugin INTERFACE)
add_library(Windrow::plugin ALIAS windrow_plugin)
target_include_directories(windrow_plugin INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)

set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# Where the plugins lie, seen from the engine's library.
set(WINDROW_PLUGIN_FOLDER windrow/plugins)
set(WINDROW_PLUGIN_FOLDER ${WINDROW_PLUGIN_FOLDER} PARENT_SCOPE)

add_custom_target(windrow_plugins)

function(windrow_add_plugin name)
  set(target windrow_plugin_${name})
  add_library(${target} MODULE ${ARGN})
  target_link_libraries(${target} PRIVATE Windrow::plugin)
  set_target_properties(${target} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name}
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/${WINDROW_PLUGIN_FOLDER})
  add_dependencies(windrow_plugins ${target})
endfunction()

# A model is models/NAME.c, which includes the plan code of models/NAME.tour.
foreach(name any adjustable fixed bin mulch)
  set(code ${CMAKE_CURRENT_SOURCE_DIR}/models/${name}.tour)
  set(embedded ${CMAKE_CURRENT_BINARY_DIR}/${name}.tour.inc)
  add_custom_command(OUTPUT ${embedded} DEPENDS ${code} cmake/embed.cmake VERBATIM
    COMMAND ${CMAKE_COMMAND} -DINPUT=${code} -DOUTPUT=${embedded} -P ${CMAKE_CURRENT_SOURCE_DIR}/cmake/embed.cmake)
  windrow_add_plugin(${name} models/${name}.c ${embedded})
  target_include_directories(windrow_plugin_${name} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endforeach()

file(GLOB support CONFIGURE_DEPENDS writers/support/*.cpp)
add_library(windrow_writer_support STATIC ${support})
target_include_directories(windrow_writer_support PUBLIC writers)
target_link_libraries(windrow_writer_support PUBLIC Windrow::plugin fmt::fmt)

# A writer is writers/NAME.cpp, or the sources in writers/NAME/.
foreach(name csv dxf gcode geojson gpx kml svg trace wpl)
  file(GLOB sources CONFIGURE_DEPENDS writers/${name}.cpp writers/${name}/*.cpp)
  windrow_add_plugin(${name} ${sources})
  target_link_libraries(windrow_plugin_${name} PRIVATE windrow_writer_support)
endforeach()
find_package(Boost REQUIRED)
target_link_libraries(windrow_plugin_wpl PRIVATE Boost::headers)
# A user may have put a dxf.so or a kml.so among the installed plugins.
foreach(name dxf kml)
  set_target_properties(windrow_plugin_${name} PROPERTIES OUTPUT_NAME windrow-${name})
endforeach()
add_subdirectory(writers/html)
