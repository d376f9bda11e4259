# Text: searching, cutting, case, collation and charsets.

export library strings {
  concat: (list xs) -> string via {:class "strings.concat"};
  length: (string x) -> long $native.code_point_count(x);
  substring: (string x, long start=0, long end) -> string via {:class "strings.substring"};
  replace: (string x, string search, string replace) -> string via {:class "strings.replace"};
  join: (list xs, string s="") -> string via {:class "strings.join"};
  trim: (string x) -> string via {:class "strings.trim"};
  lower_case: (string x, string lang="en-US") -> string via {:class "strings.lower_case"};
  upper_case: (string x, string lang="en-US") -> string via {:class "strings.upper_case"};
  compare: (string a, string b) -> long via {:class "strings.compare"};
  comparator: (lang="en-US", case_sensitive=true) -> function
    let {collator: $native.strings.collator(lang, case_sensitive, $native.tables.alphabets(lang));}
    (string a, string b) -> long $native.strings.collate(collator, a, b);
  chars: (string x) -> list via {:class "strings.chars"};
  code_points: (string x) -> list via {:class "strings.code_points"};
  of_code_points: (list xs) -> string via {:class "strings.of_code_points"};
  split: (string x, string s=" ") -> list via {:class "strings.split"};
  starts_with?: (string x, string init) -> boolean via {:class "strings.starts_with"};
  ends_with?: (string x, string tail) -> boolean via {:class "strings.ends_with"};
  index_of: (string x, string sub, long start=0) -> long via {:class "strings.index_of"};
  last_index_of: (string x, string sub, long end) -> long via {:class "strings.last_index_of"};
  char_at: (string x, long i) -> string via {:class "strings.char_at"};
  code_point_at: (string x, long i) -> long via {:class "strings.code_point_at"};
  to_bytes: (string x, string charset="UTF-8") -> binary
    let {table: $native.tables.charsets(charset);}
    if table is string then $native.strings.to_bytes(x, charset, table) else $native.strings.to_utf8(x);
  from_bytes: (binary x, string charset="UTF-8") -> string
    let {table: $native.tables.charsets(charset);}
    if table is string then $native.strings.from_bytes(x, charset, table) else $native.strings.from_utf8(x);
  charsets: () -> list $native.strings.charsets($native.tables.charsets());
}
