;;; Opens the file given, does what a user would, and prints what Emacs shows as JSON.  -*- lexical-binding: t -*-

(require 'json)

(defmacro wait-for (form)
  `(let ((deadline (+ (float-time) 30)) value)
     (while (not (setq value ,form))
       (when (> (float-time) deadline) (error "Gave up waiting for %S" ',form))
       (accept-process-output nil 0.05))
     value))

(defun errors ()
  (mapcar (lambda (each)
            (buffer-substring-no-properties (flymake-diagnostic-beg each)
                                            (flymake-diagnostic-end each)))
          (sort (flymake-diagnostics)
                (lambda (a b) (< (flymake-diagnostic-beg a) (flymake-diagnostic-beg b))))))

;; In batch mode no command loop runs and Emacs is never idle, so what those do is called here.
(find-file (pop command-line-args-left))
(run-hooks 'post-command-hook)
(wait-for (eglot-managed-p))
(flymake-start)

(let ((before (wait-for (errors))) hover)
  (goto-char (point-min))
  (search-forward "let ")
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
  (wait-for hover)
  (end-of-line 2)
  (backward-char)
  (insert "string_of_int ")
  (eglot--signal-textDocument/didChange)
  (wait-for (= (length (errors)) (1- (length before))))
  (princ (json-encode `((errors . ,before) (hover . ,hover) (errors_after_fix . ,(errors))))))
