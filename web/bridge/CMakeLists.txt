# The library for the playground: lgt.wasm, with the script lgt.js that loads it.
file(GLOB BRIDGE_SOURCES CONFIGURE_DEPENDS *.c)

if(NOT EMSCRIPTEN)
  # Never built: it gives clang-tidy and editors the flags of these files.
  add_library(lgt_web OBJECT EXCLUDE_FROM_ALL ${BRIDGE_SOURCES})
  target_link_libraries(lgt_web PRIVATE lgt::lgt)
  return()
endif()

set(exports open close run trace outline symbol_at completions format proofs type samples)
list(TRANSFORM exports PREPEND _bridge_)
list(JOIN exports , exports)

add_executable(lgt_web ${BRIDGE_SOURCES})
target_link_libraries(lgt_web PRIVATE lgt::lgt)
set_target_properties(lgt_web PROPERTIES OUTPUT_NAME lgt
                                         RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}"
                                         LINK_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/record.js")
# The stack is twice the library's default LGT_MAX_STACK. The objects are optimised already, and
# -O1 spares the link a slow pass over them.
target_link_options(lgt_web PRIVATE
  -O1 --no-entry "SHELL:--js-library '${CMAKE_CURRENT_SOURCE_DIR}/record.js'"
  -sEXPORTED_FUNCTIONS=_malloc,_free,${exports}
  -sMODULARIZE -sENVIRONMENT=worker -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sWASM_BIGINT
  -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=4MB)
