# CPack runs this on the staged files. It adds what Debian Policy asks of a package's documents: a
# copyright file (12.5), a compressed changelog (12.7) and compressed manual pages (12.1).
set(share "${CPACK_TEMPORARY_DIRECTORY}/usr/share")
file(COPY "${CMAKE_CURRENT_LIST_DIR}/copyright" "${CMAKE_CURRENT_LIST_DIR}/changelog"
     DESTINATION "${share}/doc/lgt" NO_SOURCE_PERMISSIONS)
file(GLOB pages "${share}/man/man1/*.1")
execute_process(COMMAND gzip -9nf "${share}/doc/lgt/changelog" ${pages} COMMAND_ERROR_IS_FATAL ANY)
