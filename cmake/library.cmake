# The library: lgt_objects is compiled once, and the other targets are made from it.

file(GLOB LGT_MODULES CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/std/*.lgt")
set(LGT_MODULES_SOURCE "${PROJECT_BINARY_DIR}/standard_modules.c")
add_custom_command(
  OUTPUT "${LGT_MODULES_SOURCE}"
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${PROJECT_SOURCE_DIR}/std" "-DOUTPUT=${LGT_MODULES_SOURCE}"
          -P "${PROJECT_SOURCE_DIR}/cmake/embed_modules.cmake"
  DEPENDS ${LGT_MODULES} "${PROJECT_SOURCE_DIR}/cmake/embed_modules.cmake"
  VERBATIM)

file(GLOB_RECURSE LGT_SOURCES CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/*.c")
add_library(lgt_objects OBJECT ${LGT_SOURCES} "${LGT_MODULES_SOURCE}")
target_include_directories(lgt_objects PRIVATE include src)
set_target_properties(lgt_objects PROPERTIES POSITION_INDEPENDENT_CODE ON
                                             C_VISIBILITY_PRESET hidden)

# Every symbol is within reach here, for the unit tests.
add_library(lgt_internal STATIC $<TARGET_OBJECTS:lgt_objects>)
target_include_directories(lgt_internal PUBLIC include src)

# An archive ignores visibility, so its names could clash with a host's. Where the tools allow, the
# objects are first joined into one, in which all that lgt.h does not declare becomes local.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND CMAKE_LINKER AND CMAKE_OBJCOPY AND NOT EMSCRIPTEN)
  set(joined "${PROJECT_BINARY_DIR}/lgt.o")
  add_custom_command(
    OUTPUT "${joined}"
    COMMAND "${CMAKE_LINKER}" -r -o "${joined}" "$<TARGET_OBJECTS:lgt_objects>"
    COMMAND "${CMAKE_OBJCOPY}" --localize-hidden "${joined}"
    DEPENDS lgt_objects "$<TARGET_OBJECTS:lgt_objects>"
    COMMAND_EXPAND_LISTS VERBATIM)
  add_library(lgt_static STATIC "${joined}")
  # Objects for link-time optimisation hold no symbols that objcopy could change.
  set_target_properties(lgt_objects PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
  target_compile_options(lgt_objects PRIVATE -fno-lto)
else()
  add_library(lgt_static STATIC $<TARGET_OBJECTS:lgt_objects>)
endif()
set(LGT_LIBRARIES lgt_static)
set_target_properties(lgt_static PROPERTIES EXPORT_NAME lgt)
add_library(lgt::lgt ALIAS lgt_static)

if(NOT EMSCRIPTEN)
  add_library(lgt_shared SHARED $<TARGET_OBJECTS:lgt_objects>)
  list(APPEND LGT_LIBRARIES lgt_shared)
  set_target_properties(lgt_shared PROPERTIES EXPORT_NAME shared VERSION ${PROJECT_VERSION}
                                              SOVERSION ${PROJECT_VERSION_MAJOR})
  add_library(lgt::shared ALIAS lgt_shared)
endif()

foreach(library IN LISTS LGT_LIBRARIES)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME lgt LINKER_LANGUAGE C)
  target_include_directories(${library}
                             INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
endforeach()
