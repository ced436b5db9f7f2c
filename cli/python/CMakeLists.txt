find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

# The package in the build tree works as it lies, through links. backend.py packs the files behind them.
set(package ${PROJECT_BINARY_DIR}/python/windrow)
file(MAKE_DIRECTORY ${package})
file(GLOB python_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/windrow
     windrow/*.py windrow/*.pyi windrow/py.typed)
foreach(name IN LISTS python_files)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/windrow/${name} ${package}/${name} SYMBOLIC)
endforeach()
foreach(folder lib share)
  file(CREATE_LINK ../../${folder} ${package}/${folder} SYMBOLIC)
endforeach()

pybind11_add_module(windrow_python NO_EXTRAS native.cpp session.cpp)
target_link_libraries(windrow_python PRIVATE windrow_commands)
# The commands' symbols stay inside, since some have names that another module may have too.
target_link_options(windrow_python PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(windrow_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package}
                                                INSTALL_RPATH $ORIGIN/lib BUILD_WITH_INSTALL_RPATH ON)
