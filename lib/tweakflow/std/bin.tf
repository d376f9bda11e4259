# Binaries: numbers in bytes, hexadecimal and base64.

export library bin {
  concat: (list xs) -> binary via {:class "bin.concat"};
  size: (binary x) -> long via {:class "bin.size"};
  byte_at: (binary x, long i) -> long via {:class "bin.byte_at"};
  word_at: (binary x, long i, boolean big_endian=false) -> long via {:class "bin.word_at"};
  dword_at: (binary x, long i, boolean big_endian=false) -> long via {:class "bin.dword_at"};
  long_at: (binary x, long i, boolean big_endian=false) -> long via {:class "bin.long_at"};
  of_byte: (long x, boolean signed=false) -> binary via {:class "bin.of_byte"};
  of_word: (long x, boolean signed=false, boolean big_endian=false) -> binary via {:class "bin.of_word"};
  of_dword: (long x, boolean signed=false, boolean big_endian=false) -> binary via {:class "bin.of_dword"};
  of_long: (long x, boolean big_endian=false) -> binary via {:class "bin.of_long"};
  of_float: (double x, boolean big_endian=false) -> binary via {:class "bin.of_float"};
  of_double: (double x, boolean big_endian=false) -> binary via {:class "bin.of_double"};
  float_at: (binary x, long i, boolean big_endian=false) -> double via {:class "bin.float_at"};
  double_at: (binary x, long i, boolean big_endian=false) -> double via {:class "bin.double_at"};
  slice: (binary x, long start=0, long end) -> binary via {:class "bin.slice"};
  to_hex: (binary x) -> string via {:class "bin.to_hex"};
  from_hex: (string x) -> binary via {:class "bin.from_hex"};
  base64_encode: (binary x, string variant="basic") -> string via {:class "bin.base64_encode"};
  base64_decode: (string x, string variant="basic") -> binary via {:class "bin.base64_decode"};
}
