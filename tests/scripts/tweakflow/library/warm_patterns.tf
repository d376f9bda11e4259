# A pattern gives the same when it is interpreted, compiled for short texts or long ones, or scanned as a run.
import data, fun, regex, strings from "std";
import show from "./_show";

library main {
  # What the function gives in the end, if that is what it gave at first.
  warmed: (f, text) ->
    let {first: f(text); last: fun.iterate(1, 250, nil, (earlier, i) -> f(text));}
    if first == last then last else ["changed", first, last];
  long_text: strings.concat(data.repeat(100, "ab1 "));

  main: () -> show.lines([
    [warmed(regex.replacing('\D', ""), "+49 (30) 12"), warmed(regex.replacing('\D', ""), "é1ß2")],
    # expect: ["493012", "12"]
    [warmed(regex.replacing('\s+', "<$0>"), " a  b"), warmed(regex.replacing('\s+?', "_"), "a  b")],
    # expect: ["< >a<  >b", "a__b"]
    [warmed(regex.splitting('(?i)x'), "aXbxc"), warmed(regex.splitting('[a-z&&[^b]]+'), "1ac2b3")],
    # expect: [["a", "b", "c"], ["1", "2b3"]]
    warmed(regex.scanning('(\w)(\d)?'), "ab1"),
    # expect: [["a", "a", nil], ["b1", "b", "1"]]
    warmed((text) -> [regex.matching('(?:\w+ )*')(text), regex.matching('(?:\w+ )*')("ab1")], long_text),
    # expect: [true, false]
    warmed(regex.matching('(?:a|a)*b|a*'), "aaaaaaaaaa"),
    # expect: true
    warmed(regex.replacing('(?>a+?|b)b', "_"), "aab"),
    # expect: "a_"
  ]);
}
