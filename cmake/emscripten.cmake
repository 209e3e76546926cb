# Starting emcc takes longer than compiling a file of this project. So objects are compiled by the
# clang that emcc would start, with the flags that it would pass. If it does not tell, emcc stays.
set(probe "${PROJECT_BINARY_DIR}/CMakeFiles/probe.c")
file(WRITE "${probe}" "")
execute_process(COMMAND "${CMAKE_C_COMPILER}" -v -c "${probe}" -o "${probe}.o"
                ERROR_VARIABLE commands OUTPUT_QUIET)
execute_process(COMMAND "${CMAKE_C_COMPILER}" --cflags
                OUTPUT_VARIABLE flags OUTPUT_STRIP_TRAILING_WHITESPACE)
if(flags MATCHES "^-target wasm32" AND commands MATCHES "\"([^\"\n]*/clang[-0-9]*)\" -target")
  string(REPLACE "<CMAKE_C_COMPILER>" "\"${CMAKE_MATCH_1}\" ${flags}" CMAKE_C_COMPILE_OBJECT
                 "${CMAKE_C_COMPILE_OBJECT}")
endif()
