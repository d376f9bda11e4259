# Checks a form against rules that are themselves data.
import data, regex, strings from "std";

library rules {
  required: (x) -> if x == nil then "is missing" else nil;
  between: (low, high) -> (x) -> if x == nil || (x >= low && x <= high) then nil else "is not from #{low} to #{high}";
  shaped: (pattern, what) ->
    let {fits?: regex.matching(pattern);}
    (x) -> if x == nil || fits?(x) then nil else "is not #{what}";

  faults: (dict form, dict schema) ->
    for
      field <- data.sort(data.keys(schema), strings.compare),
      rule <- schema[field],
      fault: try rule(form[field]) catch "has the wrong type",
      fault != nil,
      "#{field} #{fault}";
}

library main {
  schema: {
    :name [rules.required],
    :age [rules.required, rules.between(18, 120)],
    :postcode [rules.shaped('\d{5}', "five digits")],
    :children [rules.between(0, 20)],
  };

  main: () -> strings.join(rules.faults({:age 17, :postcode "1011", :children "two"}, schema), "\n");
}

# expect: age is not from 18 to 120
# expect: children has the wrong type
# expect: name is missing
# expect: postcode is not five digits
