-- Waits for the server, and prints what Neovim draws beside the text. Then it edits calculator.json, and does so again.
local formula = vim.api.nvim_get_current_buf()

local function drawn()
  vim.cmd.redraw({ bang = true })
  local texts = {}
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(formula, -1, 0, -1, { details = true })) do
    local chunks = vim.tbl_map(function(chunk) return chunk[1] end, mark[4].virt_text or {})
    if #chunks > 0 then
      table.insert(texts, ('%d: %s'):format(mark[2] + 1, vim.trim(table.concat(chunks))))
    end
  end
  table.sort(texts)
  return texts
end

local function once_drawn(wanted)
  vim.wait(20000, function()
    local all = table.concat(drawn(), '\n')
    return all:find(wanted, 1, true) ~= nil and all:find('■', 1, true) ~= nil
  end, 50)
  return drawn()
end

local opened = once_drawn('= ')
vim.cmd.split('calculator.json')
vim.cmd('%s/250/500/e')
local edited = once_drawn('= 2,000')
io.stdout:write(vim.json.encode({ opened = opened, edited = edited }))
vim.cmd.qall({ bang = true })
