;;; camlens.el --- camlens through Eglot  -*- lexical-binding: t -*-

;; Copy these lines into your init file. They need a mode for OCaml: tuareg or caml.

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '((tuareg-mode caml-mode) "camlens" "lsp")))

(add-hook 'tuareg-mode-hook #'eglot-ensure)
(add-hook 'caml-mode-hook #'eglot-ensure)
