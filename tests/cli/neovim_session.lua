-- Edits main.tengo and main.tf as a user would, and prints what Neovim then knows, as JSON.
local seen = {}

local function ask(method, line, column)
  vim.api.nvim_win_set_cursor(0, { line, column })
  local parameters = vim.lsp.util.make_position_params()
  parameters.context = { includeDeclaration = true }
  return vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, 60000)[Kiln].result
end

local function diagnostics(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end, 10), "no diagnostics")
  return vim.tbl_map(function(each) return { each.lnum, each.col, each.message } end, vim.diagnostic.get(0))
end

local function session()
  vim.cmd("edit main.tengo")
  seen.misspelt = diagnostics(1)
  local column = seen.misspelt[1][2]
  vim.api.nvim_buf_set_text(0, 1, column, 1, column + 5, { "shapes" })
  diagnostics(0)
  seen.hover = ask("hover", 2, column + 8).contents.value
  seen.references = #ask("references", 2, column + 8)
  vim.api.nvim_buf_set_lines(0, 2, 2, false, { "if shapes. " })
  seen.completion = vim.tbl_map(function(item) return item.label end, ask("completion", 3, 10))
  vim.o.hidden = true
  vim.lsp.util.jump_to_location(ask("definition", 2, column + 8)[1], "utf-16")
  seen.jumped = { vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.expand("<cword>") }

  vim.cmd("edit main.tf")
  seen.tweakflow = diagnostics(1)
end

local succeeded, complaint = pcall(session)
io.stdout:write(succeeded and vim.fn.json_encode(seen) or complaint)
vim.cmd("qall!")
