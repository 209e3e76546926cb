// record.h, as an Emscripten library. `Module.records` is the Records of src/engine/records.ts.
mergeInto(LibraryManager.library, {
  record_open: function (kind) {
    Module["records"].open(UTF8ToString(kind));
  },
  record_text: function (field, text) {
    if (text) {
      Module["records"].write(UTF8ToString(field), HEAPU8.subarray(text, HEAPU8.indexOf(0, text)));
    }
  },
  record_write: function (field, bytes, length) {
    Module["records"].write(UTF8ToString(field), HEAPU8.subarray(bytes, bytes + length));
  },
  record_number: function (field, number) {
    Module["records"].set(UTF8ToString(field), number);
  },
  record_flag: function (field, flag) {
    Module["records"].set(UTF8ToString(field), flag !== 0);
  },
  record_close: function () {
    Module["records"].close();
  },
});
