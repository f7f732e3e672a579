-- Edits a file in neovim with the server attached, in each position encoding. After each step, the
-- server's tokens and errors must be those of the saved file.
--
-- `.ci/editor` runs it.

local TEXT = {
  '// Größe 😀',
  'fn café(é: &str) -> u8 { /* 😀 one',
  '  two 😀 */ let s = "😀é"; r#"raw',
  'ü 😀"#; 1 }',
}

local STEPS = {
  { 'typing after an emoji', '2G$aé😀 */ x /* 😀<Esc>' },
  { 'breaking a line', '3Gf;a<CR>let ñ = "😀😀"; 2.5<CR><Esc>' },
  { 'pasting lines', 'ggy3jGp' },
  { 'pasting across lines', '2Gféhvj2ly4Gf😀p' },
  { 'deleting across lines', '2Gf😀v2j3ld' },
  { 'joining lines', 'ggJ' },
  { 'opening a string', '3G0i"😀<Esc>' },
  { 'undoing', 'u' },
  { 'typing what is no token', 'ggO😀 é €<BS>§<Esc>' },
  { 'deleting the last lines', '3GdG' },
}

local function expect(what, actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(what .. ': ' .. vim.inspect(actual) .. ' for ' .. vim.inspect(expected))
  end
end

local function session(encoding)
  local path, errors, agreed = vim.fn.tempname() .. '.rs', {}, nil
  vim.fn.writefile(TEXT, path)
  vim.cmd('edit ' .. path .. ' | set filetype=rust report=9999')
  local capabilities = vim.lsp.protocol.make_client_capabilities()
  capabilities.general = { positionEncodings = { encoding } }
  local complaints = {}
  local id = vim.lsp.start_client({
    cmd = { assert(os.getenv('SERVER'), 'SERVER must name the server') },
    capabilities = capabilities,
    offset_encoding = encoding,
    flags = { debounce_text_changes = 0 },
    on_init = function(_, result) agreed = result.capabilities.positionEncoding end,
    handlers = {
      ['textDocument/publishDiagnostics'] = function(_, it) errors[it.uri] = it.diagnostics end,
      ['window/showMessage'] = function(_, it) table.insert(complaints, it.message) end,
    },
  })
  local client, uri = vim.lsp.get_client_by_id(id), vim.uri_from_bufnr(0)
  vim.lsp.buf_attach_client(0, id)
  vim.wait(10000, function() return errors[uri] end)
  expect('the encoding', agreed, encoding)

  local function ask(method, params)
    local reply = assert(client.request_sync('textDocument/semanticTokens/' .. method, params, 10000, 0))
    return assert(reply.result, vim.inspect(reply.err))
  end

  local kept = ask('full', { textDocument = { uri = uri } })
  local error_count = 0
  for _, step in ipairs(STEPS) do
    local what, before = step[1] .. ' in ' .. encoding, vim.fn.readfile(path)
    vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(step[2], true, false, true), 'ntx', false)
    vim.cmd('silent write')
    local saved = vim.fn.readfile(path)
    expect(what .. ' changes the file', vim.deep_equal(saved, before), false)

    local delta = ask('full/delta', { textDocument = { uri = uri }, previousResultId = kept.resultId })
    local edit, old = delta.edits[1], kept.data
    kept = { resultId = delta.resultId, data = vim.list_extend({}, old, 1, edit.start) }
    vim.list_extend(vim.list_extend(kept.data, edit.data), old, edit.start + edit.deleteCount + 1)

    local copy = { uri = uri .. '.saved', languageId = 'rust', version = 0, text = table.concat(saved, '\n') .. '\n' }
    client.notify('textDocument/didOpen', { textDocument = copy })
    local fresh = ask('full', { textDocument = { uri = copy.uri } }).data
    local everything = { start = { line = 0, character = 0 }, ['end'] = { line = #saved, character = 0 } }
    expect(what .. ' leaves tokens', #fresh > 0, true)
    expect(what .. ', by deltas', kept.data, fresh)
    expect(what .. ', by range', ask('range', { textDocument = { uri = uri }, range = everything }).data, fresh)
    expect(what .. ', the errors', errors[uri], errors[copy.uri])
    error_count = error_count + #errors[uri]
  end
  expect('some step makes an error', error_count > 0, true)
  expect('the complaints', complaints, {})
  client.stop()
end

for _, encoding in ipairs({ 'utf-16', 'utf-8', 'utf-32' }) do
  local is_right, problem = pcall(session, encoding)
  if not is_right then
    io.stderr:write(problem .. '\n')
    vim.cmd('cquit')
  end
end
io.stdout:write('The server followed neovim.\n')
vim.cmd('qall!')
