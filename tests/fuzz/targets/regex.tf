# seed: (?i)(?<name>[a-z&&[^b]]+?)\p{IsGreek}*\u00e9{1,3}|(?<=a{1,2})\k<name>\Q.\E⏎Aaαé ${name}$1
# seed: (?xU)^\b(\w++|\R)\h\x{1F600}\0101\cA$ # note⏎word
import regex from "std";

library main {
  fuzz: (pattern, text) ->
    [regex.capturing(pattern)(text), regex.scanning(pattern)(text), regex.splitting(pattern, -1)(text),
     regex.replacing(pattern, text)(text)];
}
