# Writes the modules in FOLDER to the C file OUTPUT, as the table that syntax/load.h declares.
# They go in as bytes, since C11 promises no string literal of that length.

file(GLOB modules "${FOLDER}/*.lgt")
set(arrays "")
set(rows "")
foreach(module IN LISTS modules)
  get_filename_component(name "${module}" NAME_WE)
  file(READ "${module}" hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(APPEND arrays "static const unsigned char module_${name}[] = {${bytes}0};\n")
  string(APPEND rows "    {\"std/${name}\", (const char *)module_${name}},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"syntax/load.h\"\n${arrays}"
                       "const Module standard_modules[] = {\n${rows}    {NULL, NULL},\n};\n")
