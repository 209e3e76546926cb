-- Edits the current file as a user would, with `lgt lsp` attached, and prints what it saw as JSON.
local patience = 60000
local seen = {}

local function ask(method, line, column)
  vim.api.nvim_win_set_cursor(0, { line, column })
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  params.options = { tabSize = 2, insertSpaces = true }
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, patience))
  return reply.result
end

local function await_diagnostics(count)
  assert(vim.wait(patience, function() return #vim.diagnostic.get(0) == count end, 5))
  return vim.diagnostic.get(0)
end

local function edit()
  seen.filetype = vim.bo.filetype
  seen.groups = {}
  for _, word in ipairs({ "type", "nodes", "_Y", "Cons", "int", "let", '"', "%" }) do
    vim.fn.cursor(1, 1)
    local place = vim.fn.searchpos("\\V" .. word, "c")
    seen.groups[word] = vim.fn.synIDattr(vim.fn.synID(place[1], place[2], 1), "name")
  end

  local client = vim.lsp.start_client({ name = "lgt", cmd = { vim.env.LGT, "lsp" } })
  vim.lsp.buf_attach_client(0, client)
  local slip = await_diagnostics(1)[1]
  seen.slip = {
    code = slip.code or slip.user_data.lsp.code,
    text = vim.fn.getline(slip.lnum + 1):sub(slip.col + 1, slip.end_col),
  }

  vim.api.nvim_buf_set_text(0, slip.lnum, slip.col, slip.end_lnum, slip.end_col, { "twice" })
  await_diagnostics(0)
  seen.hover = ask("hover", slip.lnum + 1, slip.col).contents.value
  seen.definition = ask("definition", slip.lnum + 1, slip.col).range.start
  seen.completion = ask("completion", slip.lnum + 1, slip.col + 3).items[1].label
  vim.lsp.util.apply_text_edits(ask("formatting", 1, 0), vim.fn.bufnr(), "utf-16")
  vim.cmd("silent write")

  vim.fn.setline(2, "let twice (xs : nodes) : nodes = {xs[_X, _Y]};")
  seen.refutation = await_diagnostics(1)[1].message
end

local succeeded, failure = pcall(edit)
io.stdout:write(vim.fn.json_encode(succeeded and seen or { failure = failure }))
vim.cmd("qall!")
