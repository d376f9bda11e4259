# Regular expressions, in Java's syntax. Each function compiles its pattern once, and returns a function.

export library regex {
  matching: (string pattern) -> function
    let {compiled: $native.regex.compile_whole(pattern);}
    (string x) -> boolean $native.regex.matches(compiled, x);
  capturing: (string pattern) -> function
    let {compiled: $native.regex.compile_at_start(pattern);}
    (string x) -> list $native.regex.capture(compiled, x);
  scanning: (string pattern) -> function
    let {compiled: $native.regex.compile(pattern);}
    (string x) -> list $native.regex.scan(compiled, x);
  splitting: (string pattern, long limit) -> function
    let {compiled: $native.regex.compile(pattern);}
    (string x) -> list $native.regex.split(compiled, x, limit);
  replacing: (string pattern, string replace) -> function
    let {compiled: $native.regex.compile_replacing(pattern, replace);}
    (string x) -> string $native.regex.replace(compiled, x, replace);
  quote: (string x) -> string via {:class "regex.quote"};
}
