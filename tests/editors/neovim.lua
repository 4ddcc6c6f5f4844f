-- Drives `microc lsp` through Neovim's own client, on the open file, and saves the result.

local function await(what, condition)
  assert(vim.wait(10000, condition, 10), "timed out waiting for " .. what)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

local function session()
  vim.lsp.buf_attach_client(0, vim.lsp.start_client({ name = "microc", cmd = { "microc", "lsp" } }))
  await("an error", function() return #vim.diagnostic.get(0) == 1 end)

  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.api.nvim_win_set_cursor(0, { 2, 26 })
  vim.lsp.buf.code_action()
  await("the fix", function() return #vim.diagnostic.get(0) == 0 end)

  vim.api.nvim_win_set_cursor(0, { 2, 15 })
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/completion", vim.lsp.util.make_position_params(), 10000))
  assert(vim.lsp.util.text_document_completion_list_to_complete_items(reply.result, "to")[1].word == "total")

  vim.lsp.buf.definition()
  await("the jump", function() return vim.api.nvim_win_get_cursor(0)[1] == 1 end)

  vim.lsp.buf.rename("sum")
  await("the rename", function() return not text():find("total") end)

  local format = vim.lsp.buf.format or vim.lsp.buf.formatting_sync
  format()
  vim.cmd("write")
end

local succeeded, problem = pcall(session)
if not succeeded then io.stderr:write(problem, "\n") end
vim.cmd(succeeded and "quitall!" or "cquit")
