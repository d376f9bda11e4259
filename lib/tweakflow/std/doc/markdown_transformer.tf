# Turns the data of `kiln doc` into Markdown. Anchors and markers are those of Tweakflow's own tool, so that
# links to its pages and their search indexes keep working.

import core, data, strings from "std";

library markdown {
  without_suffix: (string text, string suffix) ->
    if strings.ends_with?(strings.lower_case(text), suffix)
    then strings.substring(text, 0, strings.length(text) - strings.length(suffix))
    else text;

  prose: (value) ->
    match value
      nil -> "",
      list -> core.inspect(value) .. "\n\n",
      dict -> core.inspect(value) .. "\n\n",
      default -> value .. "\n\n";

  section: (dict node, string heading, string name, string anchor, string tags = "") ->
    "#{heading} #{name}" .. '{#' .. anchor .. "}\n\n" .. prose(node[:doc]) ..
    "\n\n<div\n      data-meta='true'\n      data-meta-id='#{anchor}'\n      data-meta-type='#{node[:node]}'\n" ..
    "      data-meta-name='#{name}'\n\t    data-meta-tags='#{tags}'\n    ></div>\n\n";

  of_variable: (dict node, string owner) ->
    section(node, "###", node[:name], owner .. "-" .. without_suffix(node[:name], "?"), owner);

  of_library: (dict node) ->
    section(node, "## library", node[:name], node[:name]) ..
    strings.join(data.map(node[:vars], (variable) -> of_variable(variable, node[:name])));

  of_module: (dict node) ->
    "---\ntitle: #{node[:file]}\n---\n\n" ..
    section(node, "# module", node[:file], without_suffix(node[:file], ".tf")) ..
    strings.join(data.map(node[:components], of_library));
}

library transform {
  transform: (dict node) -> string markdown.of_module(node);
}
