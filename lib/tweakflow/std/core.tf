# Functions of any value.

export library core {
  id: (x) -> x;
  nil?: (x) -> boolean x is void;
  present?: (x) -> boolean !(x is void);
  inspect: (x) -> string via {:class "core.inspect"};
  hash: (x) -> long via {:class "core.hash"};
  eval: (string x) -> via {:class "core.eval"};
}
