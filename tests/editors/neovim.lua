-- Drives `microc lsp` through Neovim's own client, on the open file, and saves the result.
-- Neovim is started with the manual's lines as its configuration.

local function await(what, condition)
  assert(vim.wait(10000, condition, 10), "timed out waiting for " .. what)
end

local function text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), "\n")
end

local function session()
  await("an error", function() return #vim.diagnostic.get(0) == 1 end)

  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.api.nvim_win_set_cursor(0, { 2, 26 })
  vim.cmd("normal gra")
  await("the fix", function() return #vim.diagnostic.get(0) == 0 end)

  vim.api.nvim_win_set_cursor(0, { 2, 15 })
  vim.cmd("normal K")
  await("the hover", function() return vim.b.lsp_floating_preview end)
  assert(text(vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview)):find("A global variable"))

  assert(vim.bo.omnifunc == "v:lua.vim.lsp.omnifunc", "Ctrl-X Ctrl-O does not ask the server")
  local place = vim.lsp.util.make_position_params(0, "utf-16")
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/completion", place, 10000))
  assert(vim.iter(reply.result.items or reply.result):find(function(item) return item.label == "total" end))

  vim.cmd("normal \29") -- Ctrl-]
  await("the jump", function() return vim.api.nvim_win_get_cursor(0)[1] == 1 end)

  vim.lsp.buf.rename("sum")
  await("the rename", function() return not text():find("total") end)

  vim.lsp.buf.format()
  vim.cmd("write")
end

local succeeded, problem = pcall(session)
if not succeeded then io.stderr:write(problem, "\n") end
vim.cmd(succeeded and "quitall!" or "cquit")
