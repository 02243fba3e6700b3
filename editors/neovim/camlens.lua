-- camlens for Neovim 0.11 or newer. Copy this file into ~/.config/nvim/plugin/.
vim.lsp.config("camlens", {
  cmd = { "camlens", "lsp" },
  filetypes = { "ocaml" },
  settings = { camlens = { inlayHints = { patterns = false } } },
  -- Neovim asks again only for the buffer that changed, so let the server send the errors.
  before_init = function(params)
    params.capabilities.textDocument.diagnostic = nil
  end,
  on_attach = function(_, buffer)
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end,
})
vim.lsp.enable("camlens")
